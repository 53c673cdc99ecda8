using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;

namespace ClassCoupler.Envelopes;

/// <summary>
/// Draws the other parameters from their exact conditionals, for the chunk's classes and the given coordinates, which it
/// may overwrite.
/// </summary>
internal delegate void Completion(Deviates deviates, double[][] coordinates, DrawChunk chunk);

/// <summary>
/// Candidates from envelopes of the posterior. Every class proposes class j in proportion to its bound Mⱼ, so all are
/// one to the coupler, and a weight is the posterior over the envelope: at most 1.
/// </summary>
internal sealed class TunedCandidates : ICandidates
{
    private readonly Completion complete;
    private readonly PieceTable[] axes;
    private readonly AliasTable classTable;
    private readonly Proposals survivors, trial;

    public TunedCandidates(IReadOnlyList<ReducedClass> classes, Completion complete, double[] logPriors)
        : this(classes, TablesOf(classes), complete, logPriors)
    {
    }

    private TunedCandidates(IReadOnlyList<ReducedClass> classes, PieceTable[] axes, Completion complete, double[] logPriors)
    {
        this.complete = complete;
        this.axes = axes;
        survivors = new Proposals(axes.Length);
        trial = new Proposals(axes.Length);
        double[] logBounds = new double[classes.Count], logMasses = new double[classes.Count];
        for (var j = 0; j < classes.Count; j++)
        {
            logMasses[j] = logPriors[j] + classes[j].LogMarginal.Value;
            logBounds[j] = logPriors[j] + classes[j].LogFactor.Value;
            foreach (var envelope in classes[j].Coordinates)
                logBounds[j] += envelope.LogBound;
        }

        classTable = new AliasTable(logBounds);
        LogMeanWeights = [LogSumExp(logMasses) - LogSumExp(logBounds)];
    }

    public IReadOnlyList<ClassBound> Classes { get; } = [new ClassBound(LogBound: 0)];

    public IReadOnlyList<double> LogMeanWeights { get; }

    public IEnumerable<Envelope> Envelopes => axes.SelectMany(axis => axis.Envelopes);

    public Routes Routes => Routes.Stay;

    public double NanosecondsPerStep { get; init; } = 15;

    /// <summary>Makes candidates for any prior probabilities. They share their tables, which many classes make large.</summary>
    public static Func<double[], ICandidates> Maker(IReadOnlyList<ReducedClass> classes, Completion complete)
    {
        var tables = new Lazy<PieceTable[]>(() => TablesOf(classes));
        return logPriors => new TunedCandidates(classes, tables.Value, complete, logPriors);
    }

    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        Array.Clear(logWeights[0], 0, deviates.Count);
        Propose(deviates, trial, logWeights[0]);
    }

    /// <summary>Where U is at most the squeeze it is at most the weight, which is then neither computed nor checked.</summary>
    [MethodImpl(Kernel)]
    public void Begin(Deviates deviates, DrawChunk chunk, Span<bool> movesWhole)
    {
        chunk.MoveToSurvivors(deviates);
        Span<double> squeezes = Propose(deviates, survivors, logWeights: []), acceptance = deviates.Acceptance;
        Rows.MarkAtMost(acceptance, squeezes, movesWhole);
    }

    /// <summary>Nearly all survivors are the candidates of step 1, which <see cref="Begin"/> has kept.</summary>
    [MethodImpl(Kernel)]
    public void Realise(Deviates deviates, DrawChunk chunk)
    {
        foreach (var lane in chunk.SurvivorSteps.AsSpan(0, chunk.Count).LanesOtherThan(1))
        {
            deviates.MoveToSteps(chunk.First + lane, chunk.SurvivorSteps.AsSpan(lane, 1));
            Propose(deviates, trial, logWeights: []);
            survivors.Classes[lane] = trial.Classes[0];
            for (var axis = 0; axis < axes.Length; axis++)
                survivors.Coordinates[axis][lane] = trial.Coordinates[axis][0];
        }

        Array.Copy(survivors.Classes, chunk.Classes, chunk.Count);
        deviates.MoveToCompletion(chunk.First, chunk.Count);
        complete(deviates, survivors.Coordinates, chunk);
    }

    /// <summary>Draws each lane's class and coordinates, adds to the log weights if any are given, and returns the squeezes.</summary>
    [MethodImpl(Kernel)]
    private Span<double> Propose(Deviates deviates, Proposals proposals, Span<double> logWeights)
    {
        Span<double> picks = deviates.Uniform(), squeezes = deviates.Constant(1);
        var classes = proposals.Classes.AsSpan(0, deviates.Count);
        classTable.Pick(picks, proposals.Classes);

        for (var axis = 0; axis < axes.Length; axis++)
        {
            var x = proposals.Coordinates[axis];
            picks = deviates.Uniform();
            axes[axis].Draw(deviates, proposals.Classes, picks, x, squeezes);
            if (logWeights.IsEmpty)
                continue;

            for (var lane = 0; lane < classes.Length; lane++)
            {
                var envelope = axes[axis].Envelopes[classes[lane]];
                logWeights[lane] += envelope.LogRatio(envelope.Pick(picks[lane]), x[lane]);
            }
        }

        return squeezes;
    }

    private static PieceTable[] TablesOf(IReadOnlyList<ReducedClass> classes) =>
        [.. classes[0].Coordinates.Select((_, axis) => new PieceTable([.. classes.Select(c => c.Coordinates[axis])]))];

    private sealed class Proposals(int axes)
    {
        public int[] Classes { get; } = new int[Deviates.Capacity];

        public double[][] Coordinates { get; } = Rows.Of(axes);
    }
}
