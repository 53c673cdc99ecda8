namespace ClassCoupler.Envelopes;

/// <summary>A log density on an interval, as the straight line between its ends.</summary>
internal sealed class Chord
{
    private readonly ILogDensity density;

    public Chord(ILogDensity density, Knot low, Knot high)
    {
        this.density = density;
        Low = low;
        High = high;
        Bulge = density.Bulge(low.X, high.X);
        var drop = Math.Abs(Rise);
        LogMass = Top + Math.Log((high.X - low.X) * (drop == 0 ? 1 : -Expm1(-drop) / drop));
        if (!double.IsFinite(Bulge + LogMass))
            throw Magnitudes.PriorTooFar();
    }

    public Knot Low { get; }

    public Knot High { get; }

    /// <summary>The most by which the log density can leave the line.</summary>
    public double Bulge { get; }

    /// <summary>The log of the mass under the line.</summary>
    public double LogMass { get; }

    public double Rise => High.Log.Value - Low.Log.Value;

    public double Middle => 0.5 * (Low.X + High.X);

    private double Top => Math.Max(Low.Log.Value, High.Log.Value);

    /// <summary>The point that lies the given share of the way from the low end.</summary>
    public double PointAt(double share) => Low.X + (High.X - Low.X) * share;

    public (Chord Left, Chord Right) Split()
    {
        var middle = Knot.At(density, Middle);

        // Points drawn from a narrower piece would be visibly coarse.
        if (High.X - Low.X < 1e-12 * Math.Abs(middle.X))
            throw Magnitudes.PriorTooFar();
        return (new Chord(density, Low, middle), new Chord(density, middle, High));
    }

    public Piece ToPiece()
    {
        var (ramp, lift) = Ramp.Over(Low.X, High.X, Rise);

        // Rounding moves the ends' values, the value at a candidate, and the candidate itself along the slope. A margin
        // is 64 roundings of its size, and the candidate needs 4 (docs/proofs.md, "Rounding of the coordinate").
        var sizes = Math.Max(Low.Log.Size, High.Log.Size) + Bulge + Math.Abs(ramp.Anchor / ramp.Reach) / 16;
        var room = Bulge + TrackedSum.After(0, sizes).Margin;
        return new Piece(ramp, Top + lift + room, Math.Exp(-2 * room - lift));
    }
}

/// <summary>A point with its log density.</summary>
internal readonly record struct Knot(double X, TrackedSum Log)
{
    public static Knot At(ILogDensity density, double x) => new(x, density.At(x));
}
