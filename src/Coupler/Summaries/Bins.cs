using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Summaries;

/// <summary>Bins between sorted edges, each holding its lower edge, with one more below and one above.</summary>
internal sealed class Bins
{
    // A search tree with eight edges to a node, so that one vector comparison picks among nine children.
    private const int Children = Width + 1;

    private readonly Lanes[] nodes;
    private readonly int depth = 1;

    public Bins(double[] edges)
    {
        Edges = edges;
        var leaves = Children;
        for (; leaves <= edges.Length; depth++)
            leaves *= Children;

        var keys = new double[leaves - 1];
        var next = 0;
        for (var stride = leaves / Children; stride >= 1; stride /= Children)
        {
            for (var position = stride; position < leaves; position += stride)
            {
                if (position / stride % Children != 0)
                    keys[next++] = position <= edges.Length ? edges[position - 1] : double.NaN;
            }
        }

        nodes = [.. keys.AsSpan().AsLanes()];
    }

    public double[] Edges { get; }

    public int Count => Edges.Length + 1;

    /// <summary>Gives each value's bin: the number of edges at or below it.</summary>
    [MethodImpl(Kernel)]
    public void Find(ReadOnlySpan<double> values, Span<int> bins)
    {
        bins = bins[..values.Length];
        bins.Clear();
        for (int level = 0, first = 0; level < depth; level++, first = first * Children + 1)
        {
            var row = nodes.AsSpan(first);
            for (var i = 0; i < values.Length; i++)
            {
                var below = Vector512.LessThanOrEqual(row[bins[i]], Vector512.Create(values[i]));
                bins[i] = bins[i] * Children + BitOperations.PopCount(below.ExtractMostSignificantBits());
            }
        }
    }

    /// <summary>The first bin at or above one of the edges.</summary>
    public int From(double edge) => Array.BinarySearch(Edges, edge) + 1;
}
