using ClassCoupler.Coupling;
using ClassCoupler.Custom;
using ClassCoupler.Questions;

namespace ClassCoupler.Tests.Support;

/// <summary>A target for each shape of classes and routes, with the classes' masses.</summary>
internal sealed record Target(StateClass<double>[] Classes, double[] Masses, double[][]? Routes)
{
    private static readonly double[][] Swap = [[0, 1], [1, 0]];

    public static Dictionary<string, Target> All { get; } = new()
    {
        ["independent"] = Of([[1]], Slope(1)),
        ["atom and slab"] = Of(Swap, Atom(0.4), Slope(1)),
        ["two slabs"] = Of(Swap, Slope(2), Slope(1)),
        ["a slab with empty parts"] = Of(Swap, Half(1), Slope(1)),
        ["uniform over the others"] = Of([[0, 0.5, 0.5], [0.5, 0, 0.5], [0.5, 0.5, 0]], Slope(1), Atom(1), Slope(3)),
        ["a path with uneven stays"] = Of(
            [[0.6, 0.4, 0, 0], [0.1, 0.2, 0.7, 0], [0, 0.5, 0, 0.5], [0, 0, 0.9, 0.1]], Slope(1), Slope(2), Atom(1), Half(0.5)),
        ["atoms only"] = Of([[0.2, 0.8, 0], [0.3, 0.3, 0.4], [0, 1, 0]], Atom(1), Atom(2), Atom(3)),
        ["default routes"] = Of(null, Atom(1), Atom(1), Slope(2), Half(1)),
    };

    /// <summary>These targets, then every built-in variant with each kind of candidates, then those with tuned ones only.</summary>
    public static TheoryData<string> ModelNames =>
    [
        .. All.Keys, .. Variants.Names.SelectMany(row => new[] { $"{row.Data}/Prior", $"{row.Data}/Tuned" }),
        "sleep-paired-greater", "plant-growth", "sleep-heavy-tails", "interval", "shifted t, greater", "separate, greater", "rare events",
    ];

    public static IClassModel Model(string name)
    {
        if (All.TryGetValue(name, out var target))
            return new CustomModel<double>(target.Classes, target.Routes is null ? null : new Routes(target.Routes));

        var request = name.Split('/') is [var variant, var kind]
            ? Variants.Get(variant, Enum.Parse<CandidateKind>(kind))
            : Run.Read((CaseFile.KnownPriors.Has(name) ? CaseFile.KnownPriors : CaseFile.KnownPosteriors)[name].At("request"));
        var posterior = request.Question.Integrate(new SetUp(CancellationToken.None));
        return request.Candidates == CandidateKind.Prior && posterior.FromPrior() is { } fromPrior
            ? fromPrior
            : posterior.Tuned(Within.Both);
    }

    public ExactSampler<double> Sampler(CouplingRule rule = CouplingRule.Staggered) => new(Classes, Routes, rule);

    private static Target Of(double[][]? routes, params (StateClass<double> Class, double Mass)[] classes) =>
        new([.. classes.Select(c => c.Class)], [.. classes.Select(c => c.Mass)], routes);

    private static (StateClass<double>, double) Atom(double mass) => (StateClass.Atom(-1d, Math.Log(mass)), mass);

    /// <summary>h(x) = 3x²·mass on (0, 1).</summary>
    private static (StateClass<double>, double) Slope(double mass) =>
        (StateClass.Region(random => random.NextDouble(), x => Math.Log(3 * x * x * mass), Math.Log(3 * mass)), mass);

    /// <summary>The same density, from candidates on (−1, 1) and with a loose bound.</summary>
    private static (StateClass<double>, double) Half(double mass) =>
        (StateClass.Region(random => 2 * random.NextDouble() - 1, x => Math.Log(x > 0 ? 6 * x * x * mass : 0), Math.Log(8 * mass)), mass);
}
