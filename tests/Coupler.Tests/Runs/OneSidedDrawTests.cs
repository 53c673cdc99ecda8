using System.Runtime.InteropServices;
using System.Security.Cryptography;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Runs;
using ClassCoupler.Summaries;

namespace ClassCoupler.Tests.Runs;

/// <summary>One-sided draws take an unknown number of deviates from streams of their own, which no example request reaches.</summary>
public sealed class OneSidedDrawTests
{
    private const string First = """{"n": 6, "mean": 0.9, "sd": 1}""", Second = """{"n": 4, "mean": 0.1, "sd": 1.2}""";

    private static readonly Dictionary<string, string> UnderTheDefaultPrior = new()
    {
        ["default prior, greater"] = $$"""{"groups": [{{First}}], "alternative": "greater"}""",
        ["default prior, less"] = $$"""{"groups": [{{First}}], "alternative": "less"}""",
        ["default prior, two groups, greater"] = $$"""{"groups": [{{First}}, {{Second}}], "alternative": "greater"}""",
        ["default prior, two groups, less"] = $$"""{"groups": [{{First}}, {{Second}}], "alternative": "less"}""",
    };

    private static readonly Dictionary<string, string> Digests = new()
    {
        ["single atom, greater/Prior"] = "eeff2d222f77d6a9",
        ["single atom, greater/Tuned"] = "2ee8399a0afdf0c5",
        ["single atom, less/Prior"] = "cc3644b2cac10ddf",
        ["single atom, less/Tuned"] = "39533d8102dcc158",
        ["one group, less/Prior"] = "88791f5d2853a9ad",
        ["one group, less/Tuned"] = "830108b0468533c4",
        ["case 1, greater/Prior"] = "70773ca2fcf16892",
        ["case 1, greater/Tuned"] = "e42afb2fe8a17357",
        ["case 2, greater/Prior"] = "97f997d8f67badb5",
        ["case 2, greater/Tuned"] = "be54cb4592dfd595",
        ["case 2, less/Prior"] = "8aaf9ba763b1d48b",
        ["case 2, less/Tuned"] = "edc841e772d28c91",
        ["binomial, greater/Prior"] = "c99723844085f5dd",
        ["binomial, greater/Tuned"] = "cb0f385d82bc9a49",
        ["two binomials, greater/Prior"] = "c938d73b9b0f5903",
        ["two binomials, greater/Tuned"] = "0106b4cdf548a86c",
        ["two binomials, less/Prior"] = "13716b950b312aa5",
        ["two binomials, less/Tuned"] = "6d0fe7b8bf3c7527",
        ["poisson, less/Prior"] = "b59493d2fb85f040",
        ["poisson, less/Tuned"] = "6564e0486fc985cc",
        ["two poissons, greater/Prior"] = "e3dc625a8dc473bf",
        ["two poissons, greater/Tuned"] = "bbcfd92a4a1b7f2f",
        ["default prior, greater"] = "d25b8f2c72be96f9",
        ["default prior, less"] = "de2483a5b221a6fe",
        ["default prior, two groups, greater"] = "7ca999e3c7355291",
        ["default prior, two groups, less"] = "f8e40c8663bba6df",
    };

    public static TheoryData<string> Names => [.. Digests.Keys];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>
    /// If this changes, so must <see cref="Experiment.SamplerVersion"/>. Values are rounded because the platform's own
    /// logarithm may differ in its last bit.
    /// </summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Seeded_draws_are_pinned(string name)
    {
        var run = Run.Of(RequestFor(name), 600);
        float[] numbers =
            [.. run.Classes, .. run.CouplingTimes, .. run.Experiment.Columns.SelectMany(column => run[column]).Select(x => (float)x)];

        Assert.Equal(Digests[name], Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan())))[..16]);
        Assert.InRange(run.Classes.Count(j => j == 1), 20, 599);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_split_order_or_thread_count_changes_a_byte(string name)
    {
        var whole = Run.Of(RequestFor(name), 1_700);
        var experiment = whole.Experiment;
        var plan = experiment.Plan(TimeSpan.Zero, maxDrawsPerBatch: 1);
        var merged = Enumerable.Range(0, plan.Count).Reverse()
            .Select(batch => Summary.FromBytes(experiment.Draw(plan[batch], null, Cancellation).ToBytes()))
            .Aggregate((all, next) => all.Merge(next));

        Assert.True(plan.Count >= 4);
        Assert.Equal(whole.Result.ToJson(), experiment.Conclude(merged, TestContext.Current.CancellationToken).ToJson());
        Assert.Equal(whole.Result.ToJson(), new LocalRun(experiment) { Threads = 3 }.Run(Cancellation).ToJson());
    }

    /// <summary>The shorter run ends inside a chunk and inside a vector.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Fewer_draws_under_the_other_rule_are_the_same_draws(string name)
    {
        var run = Run.Of(RequestFor(name), 1_024);
        var fewer = Run.Of(RequestFor(name) with { Coupling = CouplingRule.Simultaneous }, 589);

        Assert.Equal(run.Classes.Take(589), fewer.Classes);
        Assert.All(run.Experiment.Columns, column => Assert.Equal(run[column].Take(589), fewer[column]));
    }

    private static Request RequestFor(string name) => name.Split('/') is [var variant, var kind]
        ? Variants.Get(variant, Enum.Parse<CandidateKind>(kind))
        : Run.Read(UnderTheDefaultPrior[name]);
}
