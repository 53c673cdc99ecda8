using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Tuned candidates: every class proposes each class in proportion to its bound, so all are one to the coupler.</summary>
internal sealed class StudentTCandidates : ICandidates
{
    private readonly StudentTClass[] classes;
    private readonly Hypothesis hypothesis;
    private readonly AliasTable classTable;
    private readonly Conditional[] means = new Conditional[2];
    private readonly int[] firstClasses = new int[Deviates.Capacity];

    public StudentTCandidates(StudentTClass[] classes, Hypothesis hypothesis, double[] logPriors)
    {
        this.classes = classes;
        this.hypothesis = hypothesis;
        double[] logBounds = [.. classes.Zip(logPriors, (of, logPrior) => logPrior + of.LogBound)];
        classTable = new AliasTable(logBounds);
        LogMeanWeights = [LogSumExp([.. classes.Zip(logPriors, (of, logPrior) => logPrior + of.LogMarginal.Value)]) - LogSumExp(logBounds)];
    }

    public IReadOnlyList<ClassBound> Classes { get; } = [new ClassBound(LogBound: 0)];

    public IReadOnlyList<double> LogMeanWeights { get; }

    public IReadOnlyList<StudentTClass> ModelClasses => classes;

    public Routes Routes => Routes.Stay;

    public required double NanosecondsPerStep { get; init; }

    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        var slot = deviates.ReserveSlot();
        for (var lane = 0; lane < deviates.Count; lane++)
        {
            var (j, x) = Propose(deviates.Stream(lane, slot));
            logWeights[0][lane] = classes[j].LogWeight(x, means);
        }
    }

    /// <summary>
    /// Settles the draws whose first weight is certain to lie between U and its bound. The coupler weighs the others,
    /// so a weight above its bound still fails the run.
    /// </summary>
    public void Begin(Deviates deviates, DrawChunk chunk, Span<bool> movesWhole)
    {
        chunk.MoveToSurvivors(deviates);
        var slot = deviates.ReserveSlot();
        var logU = deviates.Acceptance;
        VectorMath.Log(logU, logU);
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var (j, x) = Propose(deviates.Stream(lane, slot));
            var logWeight = classes[j].Squeeze(x, means);
            movesWhole[lane] = logU[lane] <= logWeight.Low && logWeight.High <= 0;
            firstClasses[lane] = j;
            WriteValues(chunk, lane, classes[j].Variance(x));
        }
    }

    /// <summary>Nearly all survivors are the candidates of step 1, whose values <see cref="Begin"/> has written.</summary>
    public void Realise(Deviates deviates, DrawChunk chunk)
    {
        Array.Copy(firstClasses, chunk.Classes, chunk.Count);
        chunk.MoveToSurvivors(deviates);
        var slot = deviates.ReserveSlot();
        foreach (var lane in chunk.SurvivorSteps.AsSpan(0, chunk.Count).LanesOtherThan(1))
        {
            var (j, x) = Propose(deviates.Stream(lane, slot));
            chunk.Classes[lane] = j;
            WriteValues(chunk, lane, classes[j].Variance(x));
        }
    }

    private void WriteValues(DrawChunk chunk, int lane, double v)
    {
        var columns = chunk.Values;
        var contrast = means[0].Minus(hypothesis.GroupCount == 1 ? Conditional.Point(hypothesis.NullValue) : means[1]);
        columns[0][lane] = means[0].Value;
        columns[^2][lane] = v;
        columns[^1][lane] = contrast / Math.Sqrt(v);
        if (hypothesis.GroupCount == 2)
        {
            columns[1][lane] = means[1].Value;
            columns[2][lane] = contrast;
        }
    }

    private (int Class, double X) Propose(ScalarStream stream)
    {
        var j = classTable.Pick(stream.Uniform());
        return (j, classes[j].Draw(ref stream, means));
    }
}
