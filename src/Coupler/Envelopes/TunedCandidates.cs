using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Models;

namespace ClassCoupler.Envelopes;

/// <summary>
/// A class once its conjugate parameters are integrated out: a constant times a density for each coordinate left.
/// Every class of a model has the same number of coordinates.
/// </summary>
internal sealed record ReducedClass(Terms LogFactor, params Envelope[] Coordinates)
{
    public Terms LogMarginal => Coordinates.Aggregate(LogFactor, (sum, envelope) => sum + envelope.LogMass);
}

/// <summary>
/// Draws the other parameters from their exact conditionals, for the block's classes and the given coordinates, which it
/// may overwrite.
/// </summary>
internal delegate void Completion(Deviates deviates, double[][] coordinates, DrawBlock block);

/// <summary>
/// Candidates from envelopes of the posterior. Every class proposes class j in proportion to its bound Mⱼ, so all are
/// one to the coupler, and a weight is the posterior over the envelope: at most 1.
/// </summary>
internal sealed class TunedCandidates : ICandidates
{
    private readonly Completion complete;
    private readonly Envelope[][] envelopes;
    private readonly AliasTable classTable;
    private readonly double[][] coordinates;
    private readonly int[] classOfLane = new int[Deviates.Capacity];

    private TunedCandidates(IReadOnlyList<ReducedClass> classes, Completion complete, double[] logPriors)
    {
        this.complete = complete;
        coordinates = Rows.Of(classes[0].Coordinates.Length);
        envelopes = [.. Enumerable.Range(0, coordinates.Length).Select(axis => classes.Select(c => c.Coordinates[axis]).ToArray())];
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

    public double NanosecondsPerStep => 15;

    public static Posterior Posterior(IEnumerable<Parameter> parameters, IReadOnlyList<ReducedClass> classes, Completion complete) =>
        new([.. parameters], [.. classes.Select(c => c.LogMarginal)], logPriors => new TunedCandidates(classes, complete, logPriors));

    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        var classes = PickClasses(deviates, classOfLane);
        Array.Clear(logWeights[0], 0, classes.Length);
        for (var axis = 0; axis < envelopes.Length; axis++)
        {
            var picks = deviates.Uniform();
            Place(deviates, axis, classes, picks);
            for (var lane = 0; lane < classes.Length; lane++)
            {
                var envelope = envelopes[axis][classes[lane]];
                logWeights[0][lane] += envelope.LogRatio(envelope.Pick(picks[lane]), coordinates[axis][lane]);
            }
        }
    }

    [MethodImpl(Kernel)]
    public void MarkWholeMoves(Deviates deviates, Span<bool> movesWhole)
    {
        var classes = PickClasses(deviates, classOfLane);
        Span<double> squeezes = deviates.Constant(1), acceptance = deviates.Acceptance;
        foreach (var byClass in envelopes)
        {
            var picks = deviates.Uniform();
            deviates.Uniform(); // The place within the piece, which its squeeze does not depend on.
            for (var lane = 0; lane < classes.Length; lane++)
                squeezes[lane] *= byClass[classes[lane]].Pick(picks[lane]).Squeeze;
        }

        for (var lane = 0; lane < classes.Length; lane++)
            movesWhole[lane] = acceptance[lane] <= squeezes[lane];
    }

    public void Realise(Deviates deviates, DrawBlock block)
    {
        var classes = PickClasses(deviates, block.Classes);
        for (var axis = 0; axis < envelopes.Length; axis++)
            Place(deviates, axis, classes, deviates.Uniform());
        deviates.MoveToCompletion();
        complete(deviates, coordinates, block);
    }

    [MethodImpl(Kernel)]
    private ReadOnlySpan<int> PickClasses(Deviates deviates, int[] classes)
    {
        var uniforms = deviates.Uniform()[..deviates.Count];
        for (var lane = 0; lane < uniforms.Length; lane++)
            classes[lane] = classTable.Pick(uniforms[lane]);
        return classes.AsSpan(0, uniforms.Length);
    }

    [MethodImpl(Kernel)]
    private void Place(Deviates deviates, int axis, ReadOnlySpan<int> classes, ReadOnlySpan<double> picks)
    {
        Span<double> fall = deviates.Uniform(), reach = deviates.Scratch(), x = coordinates[axis];
        var byClass = envelopes[axis];
        for (var lane = 0; lane < classes.Length; lane++)
        {
            ref readonly var piece = ref byClass[classes[lane]].Pick(picks[lane]);
            (x[lane], reach[lane], fall[lane]) = (piece.Ramp.Anchor, piece.Ramp.Reach, 1 - fall[lane] * piece.Ramp.Share);
        }

        VectorMath.Log(fall, fall);
        Span<Lanes> points = x.AsLanes(), reaches = reach.AsLanes(), logs = fall.AsLanes();
        for (var i = 0; i < logs.Length; i++)
            points[i] += reaches[i] * logs[i];
        x[classes.Length..fall.Length].Clear();
    }
}
