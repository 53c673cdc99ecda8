namespace ClassCoupler.Questions;

/// <summary>The null's draws against its probability by integration: two routes to one number.</summary>
internal sealed record Check(double PValue, bool Passed)
{
    public const double Threshold = 1e-6;

    /// <summary>What every route says of a run whose check failed.</summary>
    public const string Failure =
        "The check failed: the share of draws in the null disagrees with its probability by integration. Do not rely on this result.";

    /// <summary>Twice the smaller binomial tail, each at the log odds within the tolerance that favour it most.</summary>
    public static Check Of(long nulls, long draws, double nullLogOdds, double tolerance)
    {
        var few = BinomialTail.AtMost(nulls, draws, nullLogOdds - tolerance);
        var many = BinomialTail.AtMost(draws - nulls, draws, -nullLogOdds - tolerance);
        return OfEither(few, many);
    }

    /// <summary>For a count whose log odds are known to lie between two ends.</summary>
    public static Check Between(long count, long draws, double low, double high) => Of(count, draws, (low + high) / 2, (high - low) / 2);

    public Check And(Check other) => OfEither(PValue, other.PValue);

    /// <summary>Twice the smaller of two p-values is one (Bonferroni).</summary>
    private static Check OfEither(double first, double second)
    {
        var pValue = Math.Min(1, 2 * Math.Min(first, second));
        return new Check(pValue, pValue >= Threshold);
    }
}
