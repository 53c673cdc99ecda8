namespace ClassCoupler.Models.Counts;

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
        var secondShape = hypothesis.Side < 0 ? double.PositiveInfinity : family.A + model.Likelihoods[^1].A;
        hasLift = hypothesis.GroupCount == 2 && secondShape >= LeastShapeForLift;
        Parameters =
            [.. hypothesis.Locations("rate"), .. hasLift ? [new Parameter("lift", Atom: 0, secondShape)] : Array.Empty<Parameter>()];
        Warnings = hypothesis.GroupCount == 2 && !hasLift
            ? ["The lift is left out: with a count of 0 and this prior, the second rate can be so near 0 that the ratio overflows."]
            : [];
    }

    public Parameter[] Parameters { get; }

    public string[] Warnings { get; }

    /// <summary>Writes the parameters from each group's rate on the link scale.</summary>
    public void Write(double[][] links, DrawBlock block)
    {
        var columns = block.Values;
        for (var group = 0; group < hypothesis.GroupCount; group++)
        {
            for (var lane = 0; lane < block.Count; lane++)
                columns[group][lane] = family.LogRate(links[group][lane]);
        }

        for (var lane = 0; lane < block.Count && hypothesis.GroupCount == 2; lane++)
        {
            columns[2][lane] = family.Difference(links[0][lane], links[1][lane]);
            if (hasLift)
                columns[3][lane] = Expm1(columns[0][lane] - columns[1][lane]);
        }

        for (var group = 0; group < hypothesis.GroupCount; group++)
            VectorMath.Exp(columns[group].AsSpan(0, Padded(block.Count)), columns[group]);

        // The way to the link scale and back would round the atom.
        for (var lane = 0; lane < block.Count && hypothesis.GroupCount == 1; lane++)
            columns[0][lane] = block.Classes[lane] == 0 ? hypothesis.NullValue : columns[0][lane];
    }
}
