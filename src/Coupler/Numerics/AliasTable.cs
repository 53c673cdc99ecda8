using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Numerics;

/// <summary>Picks an index in proportion to its mass, in constant time (Walker's alias method).</summary>
internal readonly struct AliasTable
{
    private readonly Column[] columns;

    public AliasTable(ReadOnlySpan<double> logMasses)
    {
        // Normalised by its own sum: the log of the total is too coarse when the logs are huge.
        var largest = Largest(logMasses);
        columns = new Column[logMasses.Length];
        var total = 0d;
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i].Kept = Math.Exp(logMasses[i] - largest);
            total += columns[i].Kept;
        }

        Stack<int> under = [], over = [];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = new Column(columns[i].Kept * (columns.Length / total), i);
            (columns[i].Kept < 1 ? under : over).Push(i);
        }

        while (under.TryPop(out var small) && over.TryPeek(out var large))
        {
            columns[small].Alias = large;
            columns[large].Kept -= 1 - columns[small].Kept;
            if (columns[large].Kept < 1)
                under.Push(over.Pop());
        }
    }

    /// <remarks>A double below 1 times a whole number stays below that number when it is rounded.</remarks>
    [MethodImpl(Inline)]
    public int Pick(double uniform)
    {
        var position = uniform * columns.Length;
        var index = double.ConvertToIntegerNative<int>(position);
        var column = columns[index];

        // Arithmetic instead of a branch, which could not be predicted.
        var kept = -(position - index < column.Kept ? 1 : 0);
        return (index & kept) | (column.Alias & ~kept);
    }

    /// <summary>Picks for a padded row. The usual two classes need only one comparison.</summary>
    [MethodImpl(Kernel)]
    public void Pick(ReadOnlySpan<double> uniforms, Span<int> indices)
    {
        if (columns is [var first, var second])
        {
            var firstShare = Vector512.Create(first.Alias == 1 ? first.Kept / 2 : second.Alias == 0 ? 1 - second.Kept / 2 : 0.5);
            for (var lane = 0; lane < uniforms.Length; lane += Width)
            {
                var isSecond = Vector512.GreaterThan(Vector512.Create(uniforms[lane..]), firstShare).AsInt64() >>> 63;
                Vector512.Narrow(isSecond, isSecond).GetLower().CopyTo(indices[lane..]);
            }

            return;
        }

        for (var lane = 0; lane < uniforms.Length; lane++)
            indices[lane] = Pick(uniforms[lane]);
    }

    private record struct Column(double Kept, int Alias);
}
