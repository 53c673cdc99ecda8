using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>The parameters of a count model: each group's rate, and for two groups their difference and relative lift.</summary>
internal sealed class RateColumns
{
    // Under a smaller shape the second rate can come so close to 0 that the lift overflows.
    private const double LeastShapeForLift = 0.25;

    private readonly Hypothesis hypothesis;
    private readonly RateKernel family;
    private readonly bool hasLift;

    public RateColumns(CountModel model)
    {
        (hypothesis, family) = (model.Hypothesis, model.Prior.Kernel);
        var secondShape = family.A + model.Likelihoods[^1].A;
        hasLift = hypothesis.GroupCount == 2 && secondShape >= LeastShapeForLift;

        // The lift has the moments of 1/second, unless the second rate is known to be the larger.
        var lift = new Parameter("lift", Atom: 0, hypothesis.Side < 0 ? double.PositiveInfinity : secondShape);
        Parameters = hasLift ? [.. hypothesis.Locations("rate"), lift] : [.. hypothesis.Locations("rate")];
        Warnings = hypothesis.GroupCount == 2 && !hasLift
            ? ["The lift is left out: with a count of 0 and this prior, the second rate can be so near 0 that the ratio overflows."]
            : [];
    }

    public Parameter[] Parameters { get; }

    public string[] Warnings { get; }

    /// <summary>Writes the parameters from each group's rate on the link scale, and uses up those rows.</summary>
    [MethodImpl(Kernel)]
    public void Write(double[][] links, DrawChunk chunk)
    {
        var (columns, length) = (chunk.Values, Padded(chunk.Count));
        Span<double> room = stackalloc double[length];
        for (var group = 0; group < hypothesis.GroupCount; group++)
        {
            family.ToRates(links[group].AsSpan(0, length), columns[group], room);
            room.CopyTo(links[group]);
        }

        for (var i = 0; i < length / Width && hypothesis.GroupCount == 2; i++)
        {
            Lanes first = At(columns[0], i), second = At(columns[1], i);
            At(columns[2], i) = first * At(links[1], i) - second * At(links[0], i);
            if (hasLift)
                At(columns[3], i) = At(columns[2], i) / second;
        }

        // The way to the link scale and back would round the atom.
        for (var lane = 0; lane < chunk.Count && hypothesis.GroupCount == 1; lane++)
            columns[0][lane] = chunk.Classes[lane] == 0 ? hypothesis.NullValue : columns[0][lane];
    }

    [MethodImpl(Inline)]
    private static ref Lanes At(double[] row, int vector) => ref row.AsSpan().AsLanes()[vector];
}
