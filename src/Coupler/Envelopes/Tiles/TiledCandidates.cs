using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;

namespace ClassCoupler.Envelopes.Tiles;

/// <summary>A class that is a constant times a density of two coordinates.</summary>
/// <param name="LogFactor">The constant.</param>
/// <param name="LogMass">The density's mass.</param>
/// <param name="Tiling">Its bound, which is built only once draws are wanted.</param>
internal sealed record TiledClass(TrackedSum LogFactor, TrackedSum LogMass, Lazy<Tiling> Tiling)
{
    public TrackedSum LogMarginal => LogFactor + LogMass;

    public static TiledClass Of(TrackedSum logFactor, ISurface surface) =>
        new(logFactor, TilingBuilder.Integrate(surface), new(() => TilingBuilder.Build(surface)));

    /// <summary>A class that has y alone.</summary>
    public static TiledClass Of(TrackedSum logFactor, ILogDensity density) =>
        new(logFactor, EnvelopeBuilder.Build(density, Fineness.Rough).LogMass, new(() => Tiles.Tiling.AlongY(density)));
}

/// <summary><see cref="TunedCandidates"/> for classes with two coordinates that depend on each other.</summary>
internal sealed class TiledCandidates : ICandidates
{
    private readonly Completion complete;
    private readonly Tiling[] tilings;
    private readonly AliasTable classTable;
    private readonly int[] classes = new int[Deviates.Capacity];
    private readonly Tile[] tiles = new Tile[Deviates.Capacity];
    private readonly double[][] points = Rows.Of(2);

    public TiledCandidates(TiledClass[] classes, Completion complete, double[] logPriors)
    {
        this.complete = complete;
        tilings = Array.ConvertAll(classes, of => of.Tiling.Value);
        double[] logBounds = [.. classes.Select((of, j) => logPriors[j] + of.LogFactor.Value + tilings[j].LogBound)];
        classTable = new AliasTable(logBounds);
        LogMeanWeights = [LogSumExp([.. classes.Select((of, j) => logPriors[j] + of.LogMarginal.Value)]) - LogSumExp(logBounds)];
    }

    public IReadOnlyList<ClassBound> Classes { get; } = [new ClassBound(LogBound: 0)];

    public IReadOnlyList<double> LogMeanWeights { get; }

    public IReadOnlyList<Tiling> Tilings => tilings;

    public Routes Routes => Routes.Stay;

    public double NanosecondsPerStep => 60;

    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        PickTiles(deviates);
        PlacePoints(deviates);
        for (var lane = 0; lane < deviates.Count; lane++)
            logWeights[0][lane] = tilings[classes[lane]].LogRatio(tiles[lane], points[0][lane], points[1][lane]);
    }

    [MethodImpl(Kernel)]
    public void Begin(Deviates deviates, DrawChunk chunk, Span<bool> movesWhole)
    {
        chunk.MoveToSurvivors(deviates);
        PickTiles(deviates);
        var acceptance = deviates.Acceptance;
        for (var lane = 0; lane < movesWhole.Length; lane++)
            movesWhole[lane] = acceptance[lane] <= tiles[lane].Squeeze;
    }

    public void Realise(Deviates deviates, DrawChunk chunk)
    {
        chunk.MoveToSurvivors(deviates);
        PickTiles(deviates);
        PlacePoints(deviates);
        Array.Copy(classes, chunk.Classes, chunk.Count);
        deviates.MoveToCompletion(chunk.First, chunk.Count);
        complete(deviates, points, chunk);
    }

    [MethodImpl(Kernel)]
    private void PickTiles(Deviates deviates)
    {
        classTable.Pick(deviates.Uniform(), classes);
        var picks = deviates.Uniform();
        for (var lane = 0; lane < deviates.Count; lane++)
            tiles[lane] = tilings[classes[lane]].Pick(picks[lane]);
    }

    /// <summary><see cref="Ramp.Point"/> along both coordinates, for a row of lanes.</summary>
    [MethodImpl(Kernel)]
    private void PlacePoints(Deviates deviates)
    {
        Span<double> x = deviates.Uniform(), y = deviates.Uniform();
        for (var lane = 0; lane < deviates.Count; lane++)
        {
            x[lane] = 1 - x[lane] * tiles[lane].X.Share;
            y[lane] = 1 - y[lane] * tiles[lane].Y.Share;
        }

        VectorMath.Log(x, x);
        VectorMath.Log(y, y);
        for (var lane = 0; lane < deviates.Count; lane++)
        {
            points[0][lane] = tiles[lane].X.Anchor + tiles[lane].X.Reach * x[lane];
            points[1][lane] = tiles[lane].Y.Anchor + tiles[lane].Y.Reach * y[lane];
        }
    }
}
