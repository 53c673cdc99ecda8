namespace ClassCoupler.Numerics;

/// <summary>A sum that remembers the size of its terms, and so how much of it rounding may have taken.</summary>
internal readonly record struct TrackedSum(double Value, double Size)
{
    private const double Ulp = 2.220446049250313e-16;

    /// <summary>A realistic limit on the rounding error, for judging whether a result is accurate enough to report.</summary>
    public double Error => Ulp * Size;

    /// <summary>A generous one, added to a bound so that rounding alone never breaks it (docs/proofs.md, "Rounding").</summary>
    public double Margin => 32 * Error + 1e-11;

    public static implicit operator TrackedSum(double term) => new(term, Math.Abs(term));

    public static TrackedSum operator +(TrackedSum a, TrackedSum b) => new(a.Value + b.Value, a.Size + b.Size);

    public static TrackedSum operator -(TrackedSum a, TrackedSum b) => new(a.Value - b.Value, a.Size + b.Size);

    /// <summary>A value that came from cancelling terms of the given size.</summary>
    public static TrackedSum After(double value, double cancelled) => new(value, Math.Abs(value) + cancelled);
}
