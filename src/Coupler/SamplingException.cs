namespace ClassCoupler;

/// <summary>
/// A run failed as a whole, and would fail again: dropping or replacing the draw at fault would bias the others.
/// </summary>
public sealed class SamplingException : Exception
{
    internal SamplingException(string message)
        : base(message)
    {
    }

    /// <summary>The result, if the run reached one and only its check failed.</summary>
    public string? ResultJson { get; internal init; }

    internal static SamplingException WeightAboveBound(double logWeight, double logBound) => new(double.IsNaN(logWeight)
        ? "A candidate's log weight is not a number, so no draw can be trusted."
        : $"A candidate's log weight, {Figures.Exact(logWeight)}, is above its class's log bound, "
            + $"{Figures.Exact(logBound)}. The bound is wrong, so no draw can be trusted.");

    internal static SamplingException OverBudget(long draw, int budget) => new(
        Invariant($"Draw {draw + 1} had not coupled within its budget of {budget:N0} steps. ")
        + "Dropping it would bias the others, so the run failed. Use candidates closer to the posterior, such as \"tuned\".");
}
