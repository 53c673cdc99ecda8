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
    private readonly Envelope[][] envelopes;
    private readonly AliasTable classTable;
    private readonly Proposals survivors, trial;

    public TunedCandidates(IReadOnlyList<ReducedClass> classes, Completion complete, double[] logPriors)
    {
        this.complete = complete;
        var axes = classes[0].Coordinates.Length;
        survivors = new Proposals(axes);
        trial = new Proposals(axes);
        envelopes = [.. Enumerable.Range(0, axes).Select(axis => classes.Select(c => c.Coordinates[axis]).ToArray())];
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

    public IEnumerable<Envelope> Envelopes => envelopes.SelectMany(byClass => byClass);

    public Routes Routes => Routes.Stay;

    public double NanosecondsPerStep { get; init; } = 15;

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
        for (var lane = 0; lane < movesWhole.Length; lane++)
            movesWhole[lane] = acceptance[lane] <= squeezes[lane];
    }

    /// <summary>Nearly all survivors are the candidates of step 1, which <see cref="Begin"/> has kept.</summary>
    [MethodImpl(Kernel)]
    public void Realise(Deviates deviates, DrawChunk chunk)
    {
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            if (chunk.SurvivorSteps[lane] == 1)
                continue;
            deviates.MoveToSteps(chunk.First + lane, chunk.SurvivorSteps.AsSpan(lane, 1));
            Propose(deviates, trial, logWeights: []);
            survivors.Classes[lane] = trial.Classes[0];
            for (var axis = 0; axis < envelopes.Length; axis++)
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

        for (var axis = 0; axis < envelopes.Length; axis++)
        {
            var byClass = envelopes[axis];
            var x = proposals.Coordinates[axis];
            picks = deviates.Uniform();
            Place(deviates, byClass, classes, picks, x, squeezes);
            if (logWeights.IsEmpty)
                continue;

            for (var lane = 0; lane < classes.Length; lane++)
            {
                var envelope = byClass[classes[lane]];
                logWeights[lane] += envelope.LogRatio(envelope.Pick(picks[lane]), x[lane]);
            }
        }

        return squeezes;
    }

    /// <summary><see cref="Ramp.Point"/> for a row of lanes.</summary>
    [MethodImpl(Kernel)]
    private static void Place(
        Deviates deviates, Envelope[] byClass, ReadOnlySpan<int> classes, ReadOnlySpan<double> picks, Span<double> x, Span<double> squeezes)
    {
        Span<double> fall = deviates.Uniform(), reach = deviates.Scratch();
        Gather(byClass, classes, picks, x, reach, fall, squeezes);
        VectorMath.Log(fall, fall);
        Span<Lanes> points = x.AsLanes(), reaches = reach.AsLanes(), logs = fall.AsLanes();
        for (var i = 0; i < logs.Length; i++)
            points[i] += reaches[i] * logs[i];
        x[classes.Length..fall.Length].Clear();
    }

    [MethodImpl(Kernel)]
    private static void Gather(
        Envelope[] byClass, ReadOnlySpan<int> classes, ReadOnlySpan<double> picks, Span<double> anchor, Span<double> reach,
        Span<double> fall, Span<double> squeezes)
    {
        // Equal lengths spare the loop its bounds checks.
        var count = classes.Length;
        picks = picks[..count];
        anchor = anchor[..count];
        reach = reach[..count];
        fall = fall[..count];
        squeezes = squeezes[..count];
        for (var lane = 0; lane < count; lane++)
        {
            ref readonly var piece = ref byClass[classes[lane]].Pick(picks[lane]);
            anchor[lane] = piece.Ramp.Anchor;
            reach[lane] = piece.Ramp.Reach;
            fall[lane] = 1 - fall[lane] * piece.Ramp.Share;
            squeezes[lane] *= piece.Squeeze;
        }
    }

    private sealed class Proposals(int axes)
    {
        public int[] Classes { get; } = new int[Deviates.Capacity];

        public double[][] Coordinates { get; } = Rows.Of(axes);
    }
}
