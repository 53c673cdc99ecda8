namespace ClassCoupler.Envelopes.Tiles;

/// <summary>A <see cref="Piece"/> of two coordinates, whose log height is that at both anchors.</summary>
internal readonly record struct Tile(Ramp X, Ramp Y, double LogHeight, double Squeeze)
{
    public double LogMass => LogHeight + X.LogMass + Y.LogMass;

    public static Tile Product(Piece x, Piece y) => new(x.Ramp, y.Ramp, x.LogHeight + y.LogHeight, x.Squeeze * y.Squeeze);

    public double LogAt(double x, double y) => LogHeight + (x - X.Anchor) / X.Reach + (y - Y.Anchor) / Y.Reach;
}

/// <summary>A bound on a density of two coordinates, from which candidates can be drawn.</summary>
internal sealed class Tiling
{
    private readonly Func<double, double, TrackedSum> logDensity;
    private readonly Tile[] tiles;
    private readonly AliasTable table;

    public Tiling(Func<double, double, TrackedSum> logDensity, Tile[] tiles)
    {
        this.logDensity = logDensity;
        this.tiles = tiles;
        var logMasses = Array.ConvertAll(tiles, tile => tile.LogMass);
        table = new AliasTable(logMasses);
        LogBound = LogSumExp(logMasses);
    }

    public IReadOnlyList<Tile> Tiles => tiles;

    /// <summary>The log of the tiles' mass.</summary>
    public double LogBound { get; }

    /// <summary>For a class that has y alone. Its x is a standard exponential deviate's negative, which nothing uses.</summary>
    public static Tiling AlongY(ILogDensity density) => new(
        (x, y) => density.At(y) + x,
        [.. EnvelopeBuilder.Build(density, Fineness.For(2)).Pieces.Select(piece => Tile.Product(Envelope.None.Pieces[0], piece))]);

    public ref readonly Tile Pick(double uniform) => ref tiles[table.Pick(uniform)];

    /// <summary>The log of the density over the bound, at a point of the given tile: at most 0.</summary>
    public double LogRatio(in Tile tile, double x, double y) => logDensity(x, y).Value - tile.LogAt(x, y);
}
