using System.Text.Json;
using ClassCoupler.Requests;

namespace ClassCoupler.Models.Counts;

/// <summary>A conjugate prior on a rate, as a request gives it.</summary>
internal abstract record RatePrior : Distribution
{
    public abstract RateKernel Kernel { get; }

    /// <summary>Keeps the mean, and divides the prior's weight in observations by the factor's square.</summary>
    public abstract RatePrior Widened(double factor);
}

/// <summary>Binomial or Poisson counts, with an independent conjugate prior on each block's rate.</summary>
/// <param name="Name">The model's name.</param>
/// <param name="Groups">The groups' totals.</param>
/// <param name="Hypothesis">What is tested.</param>
/// <param name="Prior">The prior of each block's rate.</param>
/// <param name="Likelihoods">Each group's likelihood, in the prior's family.</param>
internal sealed record CountModel(
    string Name, IReadOnlyList<Group> Groups, Hypothesis Hypothesis, RatePrior Prior, RateKernel[] Likelihoods)
    : IModel
{
    public string Quantity => "rate";

    public string PriorInWords => $"rate {Prior}";

    /// <summary>
    /// The link at which every kernel is scaled to 1: the null value, or the pooled estimate. What all classes share
    /// then cancels before it is rounded.
    /// </summary>
    public double Reference => Likelihoods.Length == 1
        ? Prior.Kernel.Link(Hypothesis.NullValue)
        : Likelihoods.Aggregate(Prior.Kernel, (all, next) => all.Times(next)).Mode;

    public string? Meaning(string parameter) => parameter == "lift" ? "lift, first / second − 1" : null;

    public IModel WithSlabWidth(double factor) => this with { Prior = Prior.Widened(factor) };

    public void WriteSlabs(Utf8JsonWriter prior) => Distribution.Write(prior, "rate", Prior);

    public Posterior Integrate(CancellationToken cancellation) => new CountPosterior(this).Integrate();

    /// <summary>The likelihood of each of a class's blocks.</summary>
    public RateKernel[] BlockLikelihoods(int classIndex) => Array.ConvertAll(
        Hypothesis.Classes[classIndex].Blocks,
        groups => groups.Select(group => Likelihoods[group]).Aggregate((all, next) => all.Times(next)));
}
