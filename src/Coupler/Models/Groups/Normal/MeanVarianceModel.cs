using System.Text.Json;
using ClassCoupler.Questions;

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

    public void WriteSlabs(Utf8JsonWriter prior)
    {
        Means.Write(prior, Hypothesis);
        NormalKind.Variance.Write(prior, Array.ConvertAll(Variances, variance => variance.ToPrior()));
    }

    public ListedClasses Integrate(CancellationToken cancellation)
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
