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

        if (setUp.Saved is { IsEmpty: false } saved)
            return SampledSubsets.Restore(saved, weights, fit, setUp.Cancellation);

        var planner = new CubePlanner(weights, fit, setUp.Cancellation);
        return planner.Run(setUp.OnProgress) ?? throw OutOfReach.Refusal(this, planner);
    }
}
