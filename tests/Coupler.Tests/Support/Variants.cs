using ClassCoupler.Questions;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests.Support;

/// <summary>Every kind of built-in model, on data weak enough for prior candidates to be quick.</summary>
internal static class Variants
{
    private const string A = """{"values": [0.9, -0.4, 1.3]}""", B = """{"values": [1.1, 2.4, 0.3]}""", C = """{"values": [0.4, -0.6]}""";
    private const string Mean = """{"family": "normal", "mean": 0.5, "variance": 2}""",
        OtherMean = """{"family": "normal", "mean": 1, "variance": 1}""";
    private const string Gamma = """{"family": "inverseGamma", "shape": 2, "scale": 1}""",
        Vague = """{"family": "inverseGamma", "shape": 0.5, "scale": 0.5}""";
    private const string One = """{"family": "fixed", "value": 1}""", Four = """{"family": "fixed", "value": 4}""";
    private const string Few = """{"successes": 2, "trials": 9}""", Most = """{"successes": 5, "trials": 7}""",
        None = """{"successes": 0, "trials": 4}""";
    private const string Rare = """{"events": 2, "exposure": 3}""", Often = """{"events": 6, "exposure": 2.5}""",
        Never = """{"events": 0, "exposure": 1}""";
    private const string AllDiffer = """ "alternative": "allDiffer", """;

    private static readonly Dictionary<string, string> Requests = new()
    {
        ["single atom"] = Normal(A, One, """ "nullValue": 0.2, """),
        ["single atom, greater"] = Normal(A, One, """ "alternative": "greater", """),
        ["single atom, less"] = Normal(A, One, """ "alternative": "less", """),
        ["one group"] = Normal(A, Gamma),
        ["one group, shape below 1"] = Normal(A, Vague),
        ["one group, less"] = Normal(A, Gamma, """ "alternative": "less", """),
        ["case 1"] = Normal($"{A}, {B}", $"[{One}, {Four}]"),
        ["case 1, greater"] = Normal($"{A}, {B}", $"[{One}, {Four}]", """ "alternative": "greater", """, twoMeans: true),
        ["case 2"] = Normal($"{A}, {B}", Gamma, twoMeans: true),
        ["case 2, greater"] = Normal($"{A}, {B}", Gamma, """ "alternative": "greater", """, twoMeans: true),
        ["case 2, less"] = Normal($"{A}, {B}", Gamma, """ "alternative": "less", """),
        ["case 3"] = Normal($"{A}, {B}", $"[{Gamma}, {Vague}]", twoMeans: true),
        ["three groups"] = Normal($"{A}, {B}, {C}", Gamma),
        ["five groups, known variance"] = Normal($"{A}, {B}, {C}, {A}, {C}", Four),
        ["three groups that all differ"] = Normal($"{A}, {B}, {C}", Gamma, AllDiffer),
        ["binomial"] = Binomial(Few, """ "nullValue": 0.4, """),
        ["binomial, greater"] = Binomial(Few, """ "nullValue": 0.4, "alternative": "greater", """),
        ["two binomials"] = Binomial($"{Few}, {Most}"),
        ["two binomials, greater"] = Binomial($"{Few}, {Most}", """ "alternative": "greater", """),
        ["two binomials, less"] = Binomial($"{None}, {Most}", """ "alternative": "less", """),
        ["three binomials"] = Binomial($"{Few}, {Most}, {None}"),
        ["four binomials that all differ"] = Binomial($"{Few}, {Most}, {None}, {Few}", AllDiffer),
        ["poisson, less"] = Poisson(Often, """ "nullValue": 1.5, "alternative": "less", """),
        ["two poissons, greater"] = Poisson($"{Never}, {Rare}", """ "alternative": "greater", """),
        ["three poissons"] = Poisson($"{Rare}, {Often}, {Never}"),
    };

    public static TheoryData<string> Names => [.. Requests.Keys];

    public static Request Get(string name, CandidateKind candidates, CouplingRule rule = CouplingRule.Staggered) =>
        Run.Read(Requests[name]) with { Candidates = candidates, Coupling = rule };

    private static string Normal(string groups, string variance, string fields = "", bool twoMeans = false)
    {
        var means = twoMeans ? $"[{Mean}, {OtherMean}], \"commonMean\": {OtherMean}" : Mean;
        return $$$"""{{{{fields}}} "groups": [{{{groups}}}], "prior": {"nullProbability": 0.3, "mean": {{{means}}}, "variance": {{{variance}}} }}""";
    }

    private static string Binomial(string groups, string fields = "") =>
        $$"""{ {{fields}} "model": "binomial", "groups": [{{groups}}], "prior": { "rate": {"family": "beta", "alpha": 0.5, "beta": 1.5} } }""";

    private static string Poisson(string groups, string fields = "") =>
        $$"""{ {{fields}} "model": "poisson", "groups": [{{groups}}], "prior": { "rate": {"family": "gamma", "shape": 1.5, "rate": 1} } }""";
}
