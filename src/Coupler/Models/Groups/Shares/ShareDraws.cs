using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Draws each block's shares from its Dirichlet posterior, as gamma deviates over their sum.</summary>
internal sealed class ShareDraws
{
    private readonly ShareColumns columns;
    private readonly double[]? nullShares;
    private readonly bool needsLogs;

    // For each group and each class: the posterior counts of the group's block, and that block's first group.
    private readonly double[][][] shapes;
    private readonly int[][] leaders;

    public ShareDraws(ShareQuestion question)
    {
        columns = new ShareColumns(question.Table.GroupCount, question.PriorCounts.Length);
        nullShares = question.NullRatios is null ? null : question.NullShares();

        // One group's null has no block. Its lanes draw as the alternative's do, and are overwritten.
        int[][][] blocks =
        [
            .. Enumerable.Range(0, columns.Groups).Select(group => question.Hypothesis.Classes
                .Select(partition => partition.Blocks.Length == 0 ? [group] : partition.Blocks[partition.BlockOf[group]]).ToArray()),
        ];
        var counts = blocks.SelectMany(ofGroup => ofGroup).DistinctBy(ShareClasses.KeyOf)
            .ToDictionary(ShareClasses.KeyOf, block => ShareClasses.PosteriorCounts(question, block));
        shapes = Array.ConvertAll(blocks, ofGroup => Array.ConvertAll(ofGroup, block => counts[ShareClasses.KeyOf(block)]));
        leaders = Array.ConvertAll(blocks, ofGroup => Array.ConvertAll(ofGroup, block => block[0]));
        needsLogs = counts.Values.Any(ofBlock => ofBlock.Min() < 1);
    }

    public void Complete(Deviates deviates, DrawChunk chunk)
    {
        var length = Padded(chunk.Count);
        for (var group = 0; group < columns.Groups; group++)
        {
            var rows = chunk.Values.AsSpan(columns.Share(group, 0), columns.Categories);
            DrawGammas(deviates, shapes[group], chunk, rows);
            if (needsLogs)
                FromLogs(rows, deviates.Constant(double.NegativeInfinity));
            Normalise(rows, deviates.Constant(0));
            CopyFromLeaders(group, chunk);
        }

        for (var category = 0; category < columns.Categories; category++)
        {
            if (nullShares is not null)
                SetNullLanes(chunk.Values[category], nullShares[category], chunk);
            if (columns.Groups == 2)
            {
                var second = chunk.Values[columns.Share(1, category)].AsSpan(0, length);
                Rows.Subtract(chunk.Values[category], second, chunk.Values[columns.Difference(category)]);
            }
        }
    }

    /// <summary>Below a shape of 1 a deviate can underflow, so the largest of a lane is divided out on the log scale.</summary>
    [MethodImpl(Kernel)]
    private static void FromLogs(Span<double[]> rows, Span<double> largest)
    {
        var tops = largest.AsLanes();
        foreach (var row in rows)
        {
            var logs = row.AsSpan().AsLanes();
            for (var i = 0; i < tops.Length; i++)
                tops[i] = Vector512.MaxNative(tops[i], logs[i]);
        }

        foreach (var row in rows)
        {
            Rows.Subtract(row, largest, row);
            VectorMath.Exp(row.AsSpan(0, largest.Length), row);
        }
    }

    [MethodImpl(Kernel)]
    private static void Normalise(Span<double[]> rows, Span<double> zeros)
    {
        var sums = zeros.AsLanes();
        foreach (var row in rows)
        {
            var values = row.AsSpan().AsLanes();
            for (var i = 0; i < sums.Length; i++)
                sums[i] += values[i];
        }

        foreach (var row in rows)
        {
            var values = row.AsSpan().AsLanes();
            for (var i = 0; i < sums.Length; i++)
                values[i] /= sums[i];
        }
    }

    private static void SetNullLanes(double[] row, double share, DrawChunk chunk)
    {
        for (var lane = 0; lane < chunk.Count; lane++)
            row[lane] = chunk.Classes[lane] == 0 ? share : row[lane];
    }

    [MethodImpl(Kernel)]
    private void DrawGammas(Deviates deviates, double[][] shapesOfClass, DrawChunk chunk, Span<double[]> rows)
    {
        var classes = chunk.Classes.AsSpan(0, chunk.Count);
        for (var category = 0; category < rows.Length; category++)
        {
            // Normal deviates come two rows at a time.
            if (category % 2 == 0)
                deviates.Recycle();

            var shapeOfLane = deviates.Constant(1);
            for (var lane = 0; lane < classes.Length; lane++)
                shapeOfLane[lane] = shapesOfClass[classes[lane]][category];
            (needsLogs ? deviates.LogGamma(shapeOfLane) : deviates.GammaFromOne(shapeOfLane)).CopyTo(rows[category]);
        }
    }

    [MethodImpl(Kernel)]
    private void CopyFromLeaders(int group, DrawChunk chunk)
    {
        var leaderOfClass = leaders[group];
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var leader = leaderOfClass[chunk.Classes[lane]];
            if (leader == group)
                continue;
            for (var category = 0; category < columns.Categories; category++)
                chunk.Values[columns.Share(group, category)][lane] = chunk.Values[columns.Share(leader, category)][lane];
        }
    }
}
