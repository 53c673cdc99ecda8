namespace ClassCoupler.Envelopes.Tiles;

/// <summary>A log density on a box, as the plane that best fits its four corners: a <see cref="Chord"/> of two coordinates.</summary>
internal sealed class Patch
{
    private readonly ISurface surface;

    // The corners by their ends of x, then of y.
    private readonly TrackedSum lowLow, lowHigh, highLow, highHigh;
    private readonly double ceiling;

    private Patch(ISurface surface, Interval x, Interval y, ReadOnlySpan<TrackedSum> corners)
    {
        this.surface = surface;
        X = x;
        Y = y;
        (lowLow, lowHigh, highLow, highHigh) = (corners[0], corners[1], corners[2], corners[3]);

        var curvatures = surface.Curvatures(x, y);
        BulgeX = curvatures.X * Square(x.Width) / 8;
        BulgeY = curvatures.Y * Square(y.Width) / 8;
        var twist = Math.Abs(highHigh.Value - highLow.Value - (lowHigh.Value - lowLow.Value)) / 4;
        Bulge = BulgeX + BulgeY + twist;
        LogMass = Top + Math.Log(x.Width * MeanHeight(RiseX) * (y.Width * MeanHeight(RiseY)));
        if (!double.IsFinite(Bulge + LogMass))
            throw Magnitudes.PriorTooFar();

        // A ceiling is crude, so it cannot better a plane that fits closely.
        ceiling = Bulge > 1 ? surface.Ceiling(x, y) : double.PositiveInfinity;
        LogMassAbove = Math.Min(LogMass + Bulge, ceiling + Math.Log(x.Width * y.Width));
    }

    public Interval X { get; }

    public Interval Y { get; }

    public double BulgeX { get; }

    public double BulgeY { get; }

    /// <summary>The most by which the log density can leave the plane (docs/proofs-priors.md, "Tiles").</summary>
    public double Bulge { get; }

    /// <summary>The log of the mass under the plane.</summary>
    public double LogMass { get; }

    /// <summary>The same under the raised plane or the ceiling, whichever has less.</summary>
    public double LogMassAbove { get; }

    public double RiseX => (highLow.Value - lowLow.Value + (highHigh.Value - lowHigh.Value)) / 2;

    public double RiseY => (lowHigh.Value - lowLow.Value + (highHigh.Value - highLow.Value)) / 2;

    /// <summary>The plane's highest corner.</summary>
    private double Top => (lowLow.Value + lowHigh.Value + highLow.Value + highHigh.Value) / 4 + (Math.Abs(RiseX) + Math.Abs(RiseY)) / 2;

    public static Patch Over(ISurface surface, Interval x, Interval y) =>
        new(surface, x, y, [surface.At(x.Low, y.Low), surface.At(x.Low, y.High), surface.At(x.High, y.Low), surface.At(x.High, y.High)]);

    public (Patch Low, Patch High) SplitX()
    {
        var middle = MiddleOf(X);
        TrackedSum low = surface.At(middle, Y.Low), high = surface.At(middle, Y.High);
        return (
            new Patch(surface, X with { High = middle }, Y, [lowLow, lowHigh, low, high]),
            new Patch(surface, X with { Low = middle }, Y, [low, high, highLow, highHigh]));
    }

    public (Patch Low, Patch High) SplitY()
    {
        var middle = MiddleOf(Y);
        TrackedSum low = surface.At(X.Low, middle), high = surface.At(X.High, middle);
        return (
            new Patch(surface, X, Y with { High = middle }, [lowLow, low, highLow, high]),
            new Patch(surface, X, Y with { Low = middle }, [low, lowHigh, high, highHigh]));
    }

    /// <summary>Allows for rounding as <see cref="Chord.ToPiece"/> does, along each coordinate.</summary>
    public Tile ToTile()
    {
        if (LogMassAbove < LogMass + Bulge)
            return Tile.Product(Piece.Flat(X, ceiling), Piece.Flat(Y, 0));

        var (alongX, liftX) = Ramp.Over(X.Low, X.High, RiseX);
        var (alongY, liftY) = Ramp.Over(Y.Low, Y.High, RiseY);
        var ofCorners = Math.Max(Math.Max(lowLow.Size, lowHigh.Size), Math.Max(highLow.Size, highHigh.Size));
        var ofPoint = (Math.Abs(alongX.Anchor / alongX.Reach) + Math.Abs(alongY.Anchor / alongY.Reach)) / 16;
        var room = Bulge + TrackedSum.After(0, ofCorners + Bulge + ofPoint).Margin;
        return new Tile(alongX, alongY, Top + liftX + liftY + room, Math.Exp(-2 * room - liftX - liftY));
    }

    /// <summary>Of an exponential whose top is 1.</summary>
    private static double MeanHeight(double rise) => rise == 0 ? 1 : -Expm1(-Math.Abs(rise)) / Math.Abs(rise);

    /// <summary>Points drawn from a narrower tile would be visibly coarse.</summary>
    private static double MiddleOf(Interval side) =>
        side.Width < 1e-12 * Math.Abs(side.Middle) ? throw Magnitudes.PriorTooFar() : side.Middle;
}
