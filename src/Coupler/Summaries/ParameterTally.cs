using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Summaries;

/// <summary>Counts one parameter's draws and sums their moments, under the null (part 0) and the alternative (1) apart.</summary>
internal sealed class ParameterTally(ParameterGrid grid, SummarySlots slots)
{
    private readonly Range counts = slots.TakeSums(2 * grid.Bins.Count);
    private readonly Range moments = slots.TakeSums(4 * ExactSum.Length);
    private readonly Range extremes = slots.TakeMinima(4);

    public ParameterGrid Grid => grid;

    /// <remarks><paramref name="hypotheses"/> is padded, and holds 0 for a draw in the null and 1 for any other.</remarks>
    [MethodImpl(Kernel)]
    public void Add(Summary summary, double[] column, ReadOnlySpan<long> hypotheses, int count)
    {
        if (grid.Parameter is not { RangeOffAtom: not null, Atom: { } atom })
        {
            AddInParts(summary, column, hypotheses, count);
            return;
        }

        Span<long> isOffAtom = stackalloc long[hypotheses.Length];
        for (var lane = 0; lane < count; lane++)
            isOffAtom[lane] = column[lane] == atom ? 0 : 1;
        AddInParts(summary, column, isOffAtom, count);
    }

    public Part Read(Summary summary, int part)
    {
        var byBin = new long[grid.Bins.Count];
        for (var bin = 0; bin < byBin.Length; bin++)
            byBin[bin] = summary.Sums.AsSpan(counts)[2 * bin + part];
        var total = byBin.Sum();
        if (total == 0)
            return new Part(byBin, 0, 0, 0, double.PositiveInfinity, double.NegativeInfinity);

        double mean = ExactSum.Value(Moment(summary, part, 0)) / total, meanSquare = ExactSum.Value(Moment(summary, part, 1)) / total;
        var minima = summary.Minima.AsSpan(extremes);
        double min = minima[2 * part], max = -minima[2 * part + 1], unit = grid.Units[part];
        var spread = min == max ? 0 : unit * Math.Sqrt(Math.Max(0, meanSquare - mean * mean));
        return new Part(byBin, total, Math.Clamp(grid.Origins[part] + unit * mean, min, max), spread, min, max);
    }

    [MethodImpl(Inline)]
    private void AddInParts(Summary summary, double[] column, ReadOnlySpan<long> parts, int count)
    {
        grid.Bins.Tally(column, parts[..count], summary.Sums.AsSpan(counts));
        for (var part = 0; part < 2; part++)
            AddMoments(summary, part, column.AsSpan().AsLanes(), MemoryMarshal.Cast<long, Vector512<long>>(parts), count);
    }

    private Span<long> Moment(Summary summary, int part, int order) =>
        summary.Sums.AsSpan(moments).Slice((2 * part + order) * ExactSum.Length, ExactSum.Length);

    [MethodImpl(Kernel)]
    private void AddMoments(Summary summary, int part, ReadOnlySpan<Lanes> values, ReadOnlySpan<Vector512<long>> parts, int count)
    {
        double origin = grid.Origins[part], perUnit = 1 / grid.Units[part];
        Lanes sum = Lanes.Zero, squares = Lanes.Zero, infinity = Vector512.Create(double.PositiveInfinity);
        Lanes least = infinity, most = -infinity;
        for (var i = 0; i < parts.Length; i++)
        {
            var inUse = Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)(count - i * Width)));
            var inPart = (Vector512.Equals(parts[i], Vector512.Create((long)part)) & inUse).AsDouble();
            var distance = (values[i] - origin) * perUnit & inPart;
            sum += distance;
            squares += distance * distance;
            least = Vector512.MinNative(least, Vector512.ConditionalSelect(inPart, values[i], infinity));
            most = Vector512.MaxNative(most, Vector512.ConditionalSelect(inPart, values[i], -infinity));
        }

        var minima = summary.Minima.AsSpan(extremes)[(2 * part)..];
        for (var lane = 0; lane < Width; lane++)
        {
            minima[0] = Math.Min(minima[0], least[lane]);
            minima[1] = Math.Min(minima[1], -most[lane]);
        }

        double totalSum = sum.SumInOrder(), totalSquares = squares.SumInOrder();
        if (!double.IsFinite(totalSquares))
        {
            throw new SamplingException(
                $"A draw of {grid.Parameter.Name} lies beyond what double precision can hold. Use a prior with lighter tails.");
        }

        ExactSum.Add(Moment(summary, part, 0), totalSum);
        ExactSum.Add(Moment(summary, part, 1), totalSquares);
    }
}
