using ClassCoupler.Coupling;

namespace ClassCoupler.Models;

/// <summary>A model after integration: each class's marginal likelihood, and ways to draw from it.</summary>
/// <param name="Parameters">In the order of the draws' columns.</param>
/// <param name="LogMarginals">For each class, up to a constant that all share.</param>
/// <param name="Tuned">Makes candidates close to the posterior, given the classes' log prior probabilities.</param>
internal sealed record Posterior(IReadOnlyList<Parameter> Parameters, IReadOnlyList<Terms> LogMarginals, Func<double[], ICandidates> Tuned)
{
    /// <summary>Makes the paper's candidates, where the model offers them.</summary>
    public Func<double[], ICandidates>? FromPrior { get; init; }

    /// <summary>The error that the model promises not to exceed in the log Bayes factor.</summary>
    public double Tolerance { get; init; } = 1e-4;

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A model's candidates as the coupler takes them, and the way back to parameters. Serves one thread.</summary>
internal interface ICandidates : IClassModel
{
    /// <summary>A nominal cost that sizes pilots and batches. It is never measured, so that plans can be repeated.</summary>
    double NanosecondsPerStep { get; }

    /// <summary>The log of the mean weight of each class of the coupler, for estimating the cost.</summary>
    IReadOnlyList<double> LogMeanWeights { get; }

    /// <summary>
    /// Begins a block. A model with one class may mark the draws where a cheap lower bound on the weight at step 1
    /// already shows that the class moves whole.
    /// </summary>
    void Begin(Deviates deviates, DrawBlock block, Span<bool> movesWhole) => movesWhole.Clear();

    /// <summary>Ends it: fills in the classes and parameters of the candidates that survived.</summary>
    void Realise(Deviates deviates, DrawBlock block);
}
