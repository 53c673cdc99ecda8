using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>The parameters of a count model: each group's rate, and for two groups their difference and relative lift.</summary>
internal sealed class RateColumns
{
    public const string NoLift =
        "The lift is left out: with a count of 0 and this prior, the second rate can be so near 0 that the ratio overflows.";

    // Under a smaller shape the second rate can come so close to 0 that the lift overflows.
    private const double LeastShapeForLift = 0.25;

    private readonly Hypothesis hypothesis;
    private readonly RateKernel family;
    private readonly bool hasLift;

    public RateColumns(CountModel model)
    {
        hypothesis = model.Hypothesis;
        family = model.Prior.Kernel;
        var secondShape = family.A + model.Likelihoods[^1].A;
        hasLift = hypothesis.GroupCount == 2 && secondShape >= LeastShapeForLift;

        // The lift has the moments of 1/second, unless the second rate is known to be the larger.
        var lift = new Parameter("lift", Atom: 0, hypothesis.Side < 0 ? double.PositiveInfinity : secondShape);
        Parameters = hasLift ? [.. hypothesis.Locations("rate"), lift] : [.. hypothesis.Locations("rate")];
        Warnings = hypothesis.GroupCount == 2 && !hasLift ? [NoLift] : [];
    }

    public Parameter[] Parameters { get; }

    public string[] Warnings { get; }

    /// <summary>Writes the parameters from each group's rate on the link scale, and uses up those rows.</summary>
    [MethodImpl(Kernel)]
    public void Write(double[][] links, DrawChunk chunk)
    {
        var columns = chunk.Values;
        var length = Padded(chunk.Count);
        Span<double> room = stackalloc double[length];
        for (var group = 0; group < hypothesis.GroupCount; group++)
        {
            family.ToRates(links[group].AsSpan(0, length), columns[group], room);
            room.CopyTo(links[group]);
        }

        if (hypothesis.GroupCount == 2)
            WriteDifferenceAndLift(columns, rooms: links, length);

        // The way to the link scale and back would round the atom.
        if (hypothesis.GroupCount == 1)
        {
            for (var lane = 0; lane < chunk.Count; lane++)
                columns[0][lane] = chunk.Classes[lane] == 0 ? hypothesis.NullValue : columns[0][lane];
        }
    }

    [MethodImpl(Inline)]
    private static ref Lanes VectorOf(double[] row, int vector) => ref row.AsSpan().AsLanes()[vector];

    [MethodImpl(Kernel)]
    private void WriteDifferenceAndLift(double[][] columns, double[][] rooms, int length)
    {
        for (var i = 0; i < length / Width; i++)
        {
            Lanes first = VectorOf(columns[0], i), second = VectorOf(columns[1], i);
            var difference = first * VectorOf(rooms[1], i) - second * VectorOf(rooms[0], i);
            VectorOf(columns[2], i) = difference;
            if (hasLift)
                VectorOf(columns[3], i) = difference / second;
        }
    }
}
