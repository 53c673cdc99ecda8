using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

/// <summary>A model after integration: each class's marginal likelihood, and ways to draw from it.</summary>
/// <param name="Parameters">In the order of the draws' columns.</param>
/// <param name="LogMarginals">For each class, up to a constant that all share.</param>
/// <param name="Tuned">Makes candidates close to the posterior, given the classes' log prior probabilities.</param>
internal sealed record Posterior(IReadOnlyList<Parameter> Parameters, IReadOnlyList<TrackedSum> LogMarginals, Func<double[], ICandidates> Tuned)
{
    /// <summary>Makes the paper's candidates, where the model offers them.</summary>
    public Func<double[], ICandidates>? FromPrior { get; init; }

    /// <summary>The error that the model promises not to exceed in the log Bayes factor.</summary>
    public double Tolerance { get; init; } = 1e-4;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static Posterior Of(IEnumerable<Parameter> parameters, IReadOnlyList<ReducedClass> classes, Completion complete) =>
        new([.. parameters], [.. classes.Select(c => c.LogMarginal)], logPriors => new TunedCandidates(classes, complete, logPriors));
}
