using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Numerics;

/// <summary>Picks an index in proportion to its mass, in constant time (Walker's alias method).</summary>
internal readonly struct AliasTable
{
    private readonly Column[] columns;
    private readonly double length, firstOfTwoShare;

    public AliasTable(ReadOnlySpan<double> logMasses)
    {
        // Normalised by its own sum: the log of the total is too coarse when the logs are huge.
        var largest = Largest(logMasses);
        var kept = new double[logMasses.Length];
        var total = 0d;
        for (var i = 0; i < kept.Length; i++)
        {
            kept[i] = Math.Exp(logMasses[i] - largest);
            total += kept[i];
        }

        length = kept.Length;
        columns = new Column[kept.Length];
        Stack<int> under = [], over = [];
        for (var i = 0; i < kept.Length; i++)
        {
            kept[i] *= length / total;
            columns[i].Alias = i;
            (kept[i] < 1 ? under : over).Push(i);
        }

        while (under.TryPop(out var small) && over.TryPeek(out var large))
        {
            columns[small].Alias = large;
            kept[large] -= 1 - kept[small];
            if (kept[large] < 1)
                under.Push(over.Pop());
        }

        // Rounded up, so that a double is below the end exactly when it is below the true sum.
        for (var i = 0; i < kept.Length; i++)
            columns[i].KeptEnd = i + kept[i] is var end && end - i < kept[i] ? Math.BitIncrement(end) : end;
        if (columns is [var first, var second])
            firstOfTwoShare = first.Alias == 1 ? kept[0] / 2 : second.Alias == 0 ? 1 - kept[1] / 2 : 0.5;
    }

    public Column this[int index] => columns[index];

    /// <remarks>A double below 1 times a whole number stays below that number when it is rounded.</remarks>
    [MethodImpl(Inline)]
    public int Pick(double uniform)
    {
        var position = uniform * length;
        var index = double.ConvertToIntegerNative<int>(position);
        ref readonly var column = ref columns[index];

        // Arithmetic instead of a branch, which could not be predicted.
        var kept = -(position < column.KeptEnd ? 1 : 0);
        return (index & kept) | (column.Alias & ~kept);
    }

    /// <summary>Picks for a padded row. The usual two classes need only one comparison.</summary>
    [MethodImpl(Kernel)]
    public void Pick(ReadOnlySpan<double> uniforms, Span<int> indices)
    {
        if (columns.Length == 2)
        {
            var firstShare = Vector512.Create(firstOfTwoShare);
            var from = uniforms.AsLanes();
            for (var i = 0; i < from.Length; i++)
            {
                var isSecond = Vector512.GreaterThan(from[i], firstShare).AsInt64();
                (Vector256.Narrow(isSecond.GetLower(), isSecond.GetUpper()) >>> 31).CopyTo(indices[(i * Width)..]);
            }

            return;
        }

        for (var lane = 0; lane < uniforms.Length; lane++)
            indices[lane] = Pick(uniforms[lane]);
    }

    /// <summary>Column i covers the positions from i to i + 1. It keeps those below its end, and gives the rest to its alias.</summary>
    public record struct Column(double KeptEnd, int Alias);
}
