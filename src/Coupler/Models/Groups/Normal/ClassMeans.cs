using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>The means of one class under normal priors, given the variance v of a value of unit weight.</summary>
internal sealed class ClassMeans
{
    private readonly int[] blockOf;
    private readonly double nullValue;

    public ClassMeans(Sample[] samples, Hypothesis hypothesis, int classIndex, MeanPriors priors)
    {
        var partition = hypothesis.Classes[classIndex];
        blockOf = partition.BlockOf;
        nullValue = hypothesis.NullValue;
        Misfit = Pool.Misfit(samples, partition, nullValue);
        Blocks = [.. Pool.OfBlocks(samples, partition).Select((pool, block) => new BlockMean(pool, priors.Of(classIndex, block)))];
        Cut = classIndex == 0 || hypothesis.Side == 0 ? null : new OneSidedCut(Blocks, samples, hypothesis, priors);
    }

    public BlockMean[] Blocks { get; }

    /// <summary>Null unless the class is a one-sided alternative.</summary>
    public OneSidedCut? Cut { get; }

    /// <summary>What the class adds to the sum of squares; it is not part of <see cref="BlockMean.LogMarginal"/>.</summary>
    public double Misfit { get; }

    /// <summary>Draws each group's mean into a lane of the columns, and for one or two groups returns the contrast.</summary>
    /// <remarks><paramref name="normals"/> has a row of standard normal deviates for each group.</remarks>
    [MethodImpl(Inline)]
    private double Draw(double v, double[][] normals, int lane, double[][] columns)
    {
        if (blockOf.Length > 2)
        {
            for (var group = 0; group < blockOf.Length; group++)
                columns[group][lane] = Blocks[blockOf[group]].Given(v).Drawn(normals[blockOf[group]][lane]).Value;
            return 0;
        }

        var first = Blocks.Length == 0 ? Conditional.Point(nullValue) : Blocks[0].Given(v).Drawn(normals[0][lane]);
        columns[0][lane] = first.Value;
        if (blockOf.Length == 1)
            return first.Minus(Conditional.Point(nullValue));

        var second = Blocks.Length == 1 ? first : Blocks[1].Given(v).Drawn(normals[1][lane]);
        columns[1][lane] = second.Value;
        return first.Minus(second);
    }

    /// <summary>Completes a chunk's means, difference and effect size, given each lane's variance.</summary>
    [MethodImpl(Kernel)]
    public static void Complete(
        ClassMeans[] classes, ReadOnlySpan<double> variances, bool hasEffectSize, Deviates deviates, DrawChunk chunk)
    {
        var groups = classes[0].blockOf.Length;
        for (var group = 0; group < groups; group++)
            deviates.Normal().CopyTo(chunk.Workspace[group]);

        var slot = deviates.ReserveSlot();
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var means = classes[chunk.Classes[lane]];
            var contrast = means.Cut is { } cut
                ? OneSidedMeans.Draw(
                    cut.Contrast, variances[lane], chunk.Workspace[0][lane], deviates.Stream(lane, slot), chunk.Values, lane)
                : means.Draw(variances[lane], chunk.Workspace, lane, chunk.Values);
            if (groups == 2)
                chunk.Values[2][lane] = contrast;
            if (hasEffectSize)
                chunk.Values[^1][lane] = contrast / Math.Sqrt(variances[lane]);
        }
    }
}
