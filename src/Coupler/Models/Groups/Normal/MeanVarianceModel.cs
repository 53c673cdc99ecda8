using System.Text.Json;
using ClassCoupler.Models.Groups.Cautions;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>The paper's models (§3.1, §4): normal priors on the means, and variances that are known or inverse gamma.</summary>
/// <param name="Data">The samples and the hypothesis.</param>
/// <param name="Means">The priors on the means.</param>
/// <param name="Variances">One for all groups, or one of the same family for each of two.</param>
internal sealed record MeanVarianceModel(NormalData Data, MeanPriors Means, Distribution[] Variances) : IGroupModel
{
    public IReadOnlyList<Group> Groups => Data.Groups;

    public Hypothesis Hypothesis => Data.Hypothesis;

    public IGroupModel WithSlabWidth(double factor) => this with { Means = Means.Widened(factor) };

    public IGroupModel Narrowed(double factor) => this with { Means = Means.NarrowedAbout(Data.NullCentre, factor) };

    public Example Slab() => Means.ToExample();

    public IGroupModel With(Hypothesis hypothesis) => this with { Data = Data with { Hypothesis = hypothesis } };

    public double NullPValue()
    {
        if (Variances is [InverseGammaPrior])
            return Data.NullPValue();

        // Each group is weighed by its own variance: the known one, or else its sample's.
        double Variance(Sample sample, int group) => VarianceOf(group) is FixedVariance known ? known.Value : sample.Sd * sample.Sd;
        Sample[] weighted = [.. Data.Samples.Select((sample, group) => sample with { N = sample.N / Variance(sample, group) })];
        var misfit = Pool.Misfit(weighted, Hypothesis.Classes[0], Hypothesis.NullValue);
        return double.IsNaN(misfit) ? misfit : Tails.ChiSquare(misfit, Math.Max(1, weighted.Length - 1));
    }

    public Caution? SpreadCaution() =>
        Variances.Length == 1 ? UnequalVariances.In(Data, $"{NormalKind.SeparateVariancesFor(Data)}") : null;

    public void WriteSlabs(Utf8JsonWriter prior)
    {
        Means.Write(prior, Hypothesis);
        NormalKind.Variance.Write(prior, Array.ConvertAll(Variances, variance => variance.ToPrior()));
    }

    public ListedClasses Integrate(SetUp setUp)
    {
        var (posterior, logScale) = Variances switch
        {
            [InverseGammaPrior prior] => new CommonVariance(this, prior).Integrate(),
            [InverseGammaPrior first, InverseGammaPrior second] => new SeparateVariances(this, [first, second]).Integrate(),
            _ => new KnownVariances(this).Integrate(),
        };
        double[] logMarginals = [.. posterior.LogMarginals.Select(log => log.Value + logScale)];
        return posterior with
        {
            FromPrior = logPriors => new PriorCandidates(new NormalPriorSampler(this, logMarginals), Hypothesis, logPriors),
        };
    }

    public Distribution VarianceOf(int group) => Variances[Math.Min(group, Variances.Length - 1)];

    public void CheckMagnitudes(double smallestVariance) =>
        Means.CheckMagnitudes(Hypothesis, Data.Samples.Select(sample => sample.Mean), smallestVariance);
}
