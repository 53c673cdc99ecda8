using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Envelopes.Tiles;
using ClassCoupler.Summaries;

namespace ClassCoupler.Questions;

/// <summary>Classes that are few enough to list, the null first: each one's marginal likelihood, and ways to draw from them.</summary>
/// <param name="Parameters">In the order of the draws' columns.</param>
/// <param name="LogMarginals">For each class, up to a constant that all share.</param>
/// <param name="Tuned">Makes candidates close to the posterior, given the classes' log prior probabilities.</param>
internal sealed record ListedClasses(
    IReadOnlyList<Parameter> Parameters, TrackedSum[] LogMarginals, Func<double[], ICandidates> Tuned)
{
    /// <summary>Makes the paper's candidates, where the model offers them.</summary>
    public Func<double[], ICandidates>? FromPrior { get; init; }

    /// <summary>The error that the model promises not to exceed in the log Bayes factor.</summary>
    public double Tolerance { get; init; } = 1e-4;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static ListedClasses Of(IEnumerable<Parameter> parameters, IReadOnlyList<ReducedClass> classes, Completion complete) =>
        new([.. parameters], [.. classes.Select(c => c.LogMarginal)], TunedCandidates.Maker(classes, complete));

    public static ListedClasses Of(IEnumerable<Parameter> parameters, TiledClass[] classes, Completion complete) =>
        new([.. parameters], [.. classes.Select(c => c.LogMarginal)], logPriors => new TiledCandidates(classes, complete, logPriors));

    /// <summary>The null's prior probability, and the rest shared equally.</summary>
    public double[] LogPriors(double nullProbability)
    {
        var logPriors = new double[LogMarginals.Length];
        Array.Fill(logPriors, Log1p(-nullProbability) - Math.Log(logPriors.Length - 1));
        logPriors[0] = Math.Log(nullProbability);
        return logPriors;
    }
}
