using System.Text.Json;
using ClassCoupler.Models.Regression.Cubes;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Priors;
using ClassCoupler.Models.Regression.Reading;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Regression;

internal sealed record RegressionQuestion(RegressionData Data, Prior Inclusion, Prior Coefficients) : IQuestion
{
    // Weighing the subsets of this many terms takes a few milliseconds, and each further term doubles that.
    private const int FewTerms = 15;

    // Planning and estimating the mass take about this share of set-up.
    private const double PlanningShare = 0.85;

    public SetUpTime SetUpTime => Data.FreeTermCount switch
    {
        <= FewTerms => SetUpTime.Milliseconds,
        <= Enumeration.MostTerms => SetUpTime.AboutASecond,
        _ => SetUpTime.Seconds,
    };

    private bool HasFixedG => Coefficients.Family == RegressionSettings.Zellner;

    public void WriteTo(Utf8JsonWriter request)
    {
        JsonData.Write(request, Data);
        request.WriteStartObject("prior");
        CommonSettings.Inclusion.Write(request, Inclusion);
        RegressionSettings.Coefficients.Write(request, Coefficients);
        request.WriteEndObject();
    }

    public IPosterior Integrate(SetUp setUp)
    {
        var weights = Weights();
        ISubsetPosterior subsets = weights.TermCount <= Enumeration.MostTerms
            ? new ExactSubsets(weights, setUp.Cancellation)
            : Bound(weights, setUp);
        return new RegressionPosterior(weights, subsets);
    }

    public IQuestion WithSlabWidth(double factor) =>
        this with { Coefficients = new Prior(Coefficients.Family, Coefficients.Numbers[0] * (HasFixedG ? factor * factor : factor)) };

    public SubsetWeights Weights()
    {
        var design = new Design(Data.Statistics, Data.Terms);
        ICoefficientPrior coefficients = HasFixedG
            ? new FixedG(Data.Statistics.Count, Coefficients.Numbers[0])
            : new ZellnerSiow(Data.Statistics.Count, Coefficients.Numbers[0], design.ColumnCount, design.FullResidual);
        var logPriors = Inclusion.Numbers is [var alpha, var beta]
            ? SubsetPriors.Beta(design.Free.Length, alpha, beta)
            : SubsetPriors.Fixed(design.Free.Length, Inclusion.Numbers[0]);
        return new SubsetWeights(design, coefficients, logPriors);
    }

    private SampledSubsets Bound(SubsetWeights weights, SetUp setUp)
    {
        var fit = new FullFit(weights.Design);
        if (!fit.IsTrustworthy)
        {
            throw Magnitudes.Refusal(
                $"the predictors are so nearly collinear, or the fit so nearly perfect, that no bound can be proven for more than "
                + $"{Enumeration.MostTerms} terms. The most redundant are {List(Estimability.MostRedundant(Data))}");
        }

        if (setUp.Saved is { } saved)
            return SampledSubsets.Restore(saved, weights, fit, setUp.Cancellation);

        var planner = new CubePlanner(weights, fit, setUp.Cancellation);
        planner.Run(share => setUp.OnProgress?.Invoke(PlanningShare * share));
        var subsets = planner.IsInReach ? SampledSubsets.Under(planner.Best.ToEnvelope(), weights, setUp.Cancellation) : null;
        if (subsets is not { StandardError: <= SampledSubsets.LargestError })
            throw OutOfReach(planner);
        setUp.OnProgress?.Invoke(1);
        return subsets;
    }

    private RefusalException OutOfReach(CubePlanner planner)
    {
        var sparser = CommonSettings.Inclusion.Example(new Prior(CommonSettings.FixedInclusion, Figures.Rounded(2d / Data.FreeTermCount, 1)));
        var hours = Figures.OfLog(planner.LogNanosecondsPerDraw + Math.Log(CubePlanner.UsualDraws / 3.6e12));
        var limit = Figures.Of(CubePlanner.MostNanosecondsPerDraw * CubePlanner.UsualDraws / 6e10, 2);
        Phrase cost = $"a draw would take about {Figures.OfLog(planner.LogSteps)} steps, or {hours} hours for {CubePlanner.UsualDraws:N0} draws";
        Phrase fewer = $"Choose fewer predictors with {RegressionSettings.Predictors} ({Enumeration.MostTerms} or fewer always work)";
        return new RefusalException(
            RefusalException.TooCostly,
            "",
            $"Exact draws over {Data.FreeTermCount} terms are out of reach with these {Data.Statistics.Count:N0} rows: after a search for bounds "
            + $"{cost}, and the limit is {limit} minutes. {fewer}, or a sparser prior, such as {sparser}.");
    }
}
