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

    /// <summary>Completes a chunk's means, difference and effect size, given each lane's variance in a padded row.</summary>
    [MethodImpl(Kernel)]
    public static void Complete(
        ClassMeans[] classes, ReadOnlySpan<double> variances, bool hasEffectSize, Deviates deviates, DrawChunk chunk)
    {
        var groups = classes[0].blockOf.Length;
        for (var group = 0; group < groups; group++)
            deviates.Normal().CopyTo(chunk.Workspace[group]);
        if (groups > 2)
        {
            for (var lane = 0; lane < chunk.Count; lane++)
                classes[chunk.Classes[lane]].DrawLane(variances[lane], lane, chunk);
            return;
        }

        var contrasts = deviates.Scratch();
        DrawOneOrTwo(classes[0], classes[1], variances, contrasts, deviates, chunk);
        if (classes[1].Cut is { } cut)
        {
            var slot = deviates.ReserveSlot();
            foreach (var lane in chunk.Classes.AsSpan(0, chunk.Count).LanesOtherThan(0))
            {
                contrasts[lane] = OneSidedMeans.Draw(
                    cut.Contrast, variances[lane], chunk.Workspace[0][lane], deviates.Stream(lane, slot), chunk.Values, lane);
            }
        }

        if (groups == 2)
            contrasts.CopyTo(chunk.Values[2]);
        if (hasEffectSize)
            Rows.DivideByRoots(contrasts, variances, chunk.Values[^1]);
    }

    /// <summary>As if the alternative were two-sided. Every lane is drawn under both classes, and keeps its own.</summary>
    [MethodImpl(Kernel)]
    private static void DrawOneOrTwo(
        ClassMeans equal, ClassMeans free, ReadOnlySpan<double> variances, Span<double> contrasts, Deviates deviates, DrawChunk chunk)
    {
        var common = equal.DrawRow(0, variances, deviates, chunk);
        var first = free.DrawRow(0, variances, deviates, chunk).UnlessNull(chunk, common);
        first.WriteValues(chunk.Values[0]);
        var second = common;
        if (free.Blocks.Length == 2)
        {
            second = free.DrawRow(1, variances, deviates, chunk).UnlessNull(chunk, common);
            second.WriteValues(chunk.Values[1]);
        }

        first.WriteDifferences(second, contrasts);
    }

    /// <summary>A block's mean in every lane. The null of one group has no block, and its mean is the null value.</summary>
    private MeanRow DrawRow(int block, ReadOnlySpan<double> variances, Deviates deviates, DrawChunk chunk) => Blocks.Length == 0
        ? new MeanRow(deviates.Constant(nullValue), deviates.Constant(0))
        : Blocks[block].Draw(variances, chunk.Workspace[block], new MeanRow(deviates.Scratch(), deviates.Scratch()));

    [MethodImpl(Inline)]
    private void DrawLane(double v, int lane, DrawChunk chunk)
    {
        for (var group = 0; group < blockOf.Length; group++)
            chunk.Values[group][lane] = Blocks[blockOf[group]].Given(v).Drawn(chunk.Workspace[blockOf[group]][lane]).Value;
    }
}
