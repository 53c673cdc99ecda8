using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Summaries;

/// <summary>Counts one parameter's draws and sums their moments, under the null (part 0) and the alternative (1) apart.</summary>
internal sealed class ParameterTally(ParameterGrid grid, SummarySlots slots)
{
    private static readonly long[] Ones = [.. Enumerable.Repeat(1L, Deviates.Capacity)];

    private readonly Range counts = slots.TakeSums(2 * grid.Bins.Count);
    private readonly Range moments = slots.TakeSums(4 * ExactSum.Length);
    private readonly Range extremes = slots.TakeMinima(4);

    public ParameterGrid Grid => grid;

    /// <remarks>The room's <see cref="TallyRoom.ByHypothesis"/> must be that of the column's chunk.</remarks>
    [MethodImpl(Kernel)]
    public void Add(Summary summary, double[] column, TallyRoom room)
    {
        var parting = room.ByHypothesis;
        if (grid.Parameter is { RangeOffAtom: not null, Atom: { } atom })
        {
            room.ByAtom.SplitAtAtom(column, atom, parting.Count);
            parting = room.ByAtom;
        }

        var (least, most) = AddMoments(summary, 0, column, parting);
        AddMoments(summary, 1, column, parting);

        // Draws on an atom share a bin. Setting the others apart pays once a quarter lie there.
        var bins = summary.Sums.AsSpan(counts);
        if (least == most && 4 * parting.CountOf(0) >= parting.Count)
        {
            bins[2 * grid.Bins.From(least)] += parting.CountOf(0);
            parting.CopySecondPart(column, room.OffAtom);
            grid.Bins.Tally(room.OffAtom, Ones.AsSpan(0, parting.CountOf(1)), bins, room.Slots);
        }
        else
        {
            grid.Bins.Tally(column, parting.Parts, bins, room.Slots);
        }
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

    private Span<long> Moment(Summary summary, int part, int order) =>
        summary.Sums.AsSpan(moments).Slice((2 * part + order) * ExactSum.Length, ExactSum.Length);

    /// <summary>Also keeps the part's extremes, and returns those of these draws.</summary>
    [MethodImpl(Kernel)]
    private (double Least, double Most) AddMoments(Summary summary, int part, double[] column, Parting parting)
    {
        if (parting.CountOf(part) == 0)
            return (double.PositiveInfinity, double.NegativeInfinity);

        var member = column[parting.Parts.IndexOf(part)];
        var (sum, squares, least, most) =
            Moments(column.AsSpan().AsLanes(), parting.Mask(part), member, grid.Origins[part], 1 / grid.Units[part]);
        if (!double.IsFinite(squares))
        {
            throw new SamplingException(
                $"A draw of {grid.Parameter.Name} lies beyond what double precision can hold. Use a prior with lighter tails.");
        }

        ExactSum.Add(Moment(summary, part, 0), sum);
        ExactSum.Add(Moment(summary, part, 1), squares);
        var minima = summary.Minima.AsSpan(extremes)[(2 * part)..];
        minima[0] = Math.Min(minima[0], least);
        minima[1] = Math.Min(minima[1], -most);
        return (least, most);
    }

    /// <summary><paramref name="member"/> is one of the values within the mask, and stands in for the others among the extremes.</summary>
    [MethodImpl(Kernel)]
    private static (double Sum, double Squares, double Least, double Most) Moments(
        ReadOnlySpan<Lanes> values, ReadOnlySpan<Lanes> mask, double member, double origin, double perUnit)
    {
        Lanes sum = Lanes.Zero, squares = Lanes.Zero, least = Vector512.Create(member), most = least;
        values = values[..mask.Length];
        for (var i = 0; i < mask.Length; i++)
        {
            var isIn = mask[i];
            var value = Vector512.ConditionalSelect(isIn, values[i], Vector512.Create(member));
            var distance = (value - origin) * perUnit & isIn;
            sum += distance;
            squares += distance * distance;
            least = Vector512.MinNative(least, value);
            most = Vector512.MaxNative(most, value);
        }

        return (sum.SumInOrder(), squares.SumInOrder(), least.Least(), -(-most).Least());
    }
}
