namespace ClassCoupler.Models.Groups;

/// <summary>
/// A class: a way to split the groups into blocks that share a free mean or rate. One group's null has no block, since
/// its mean is fixed.
/// </summary>
internal sealed class Partition
{
    private static readonly Partition[]?[] ByGroupCount = new Partition[Group.MostInPatterns + 1][];
    private static readonly Partition[]?[] EndsByGroupCount = new Partition[Group.Most + 1][];

    private Partition(int[] blockOf, int blockCount)
    {
        BlockOf = blockOf;
        Blocks = new int[blockCount][];
        for (var block = 0; block < blockCount; block++)
            Blocks[block] = Array.FindAll([.. Enumerable.Range(0, blockOf.Length)], group => blockOf[group] == block);
    }

    /// <summary>Each group's block; blocks are numbered in the order of their first groups.</summary>
    public int[] BlockOf { get; }

    /// <summary>Each block's groups.</summary>
    public int[][] Blocks { get; }

    /// <summary>By rising number of blocks, so the null comes first.</summary>
    public static IReadOnlyList<Partition> All(int groups) => ByGroupCount[groups] ??= groups == 1
        ? [new Partition([-1], 0), new Partition([0], 1)]
        : [.. Completions([0], 1, groups).OrderBy(partition => partition.Blocks.Length)];

    /// <summary>All groups in one block, and each in its own.</summary>
    public static IReadOnlyList<Partition> Ends(int groups) => EndsByGroupCount[groups] ??=
        [new Partition(new int[groups], 1), new Partition([.. Enumerable.Range(0, groups)], groups)];

    /// <summary>As in <c>1=3, 2</c>.</summary>
    public override string ToString() => string.Join(", ", Blocks.Select(block => string.Join('=', block.Select(group => group + 1))));

    private static IEnumerable<Partition> Completions(int[] blockOf, int blockCount, int groups) => blockOf.Length == groups
        ? [new Partition(blockOf, blockCount)]
        : Enumerable.Range(0, blockCount + 1).SelectMany(next => Completions([.. blockOf, next], Math.Max(blockCount, next + 1), groups));
}
