using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Models;

/// <summary>Correlations, shares and groups that all differ, against values from the scripts in references/.</summary>
public sealed class KnownFurtherTests
{
    private static readonly CaseFile OfMpmath = new("known-further.json"), OfR = new("known-in-r.json");

    public static TheoryData<string> InMpmath => OfMpmath.Names;

    public static TheoryData<string> InR => OfR.Names;

    [Theory]
    [MemberData(nameof(InMpmath))]
    public void The_Bayes_factor_and_the_draws_match_mpmath(string name)
    {
        var known = OfMpmath[name];
        var expected = known.At("logBayesFactor").Number();
        var points = known.At("cdfGivenAlternative").AsObject();

        // Prior odds that leave each hypothesis half of the draws, as far as they can.
        var request = known.At("request");
        (request["prior"] ??= new JsonObject())["nullProbability"] = 1 / (1 + Math.Exp(-Math.Clamp(expected, -600, 30)));
        var run = Run.Of(request.ToJsonString(), points.Count == 0 ? 2_000 : 60_000);

        Assert.Equal(expected, run.Result.LogBayesFactor, Math.Max(2e-6, 1e-13 * Math.Abs(expected)));
        Statistically.HasShare(run.Classes, j => j == 0, expected switch { > 100 => 0, < -1000 => 1, _ => 0.5 }, "null");
        foreach (var (parameter, list) in points)
        {
            List<double> draws = [.. run[parameter].Where((_, i) => run.Classes[i] != 0)];
            foreach (var point in list?.Items() ?? [])
                Statistically.HasShare(draws, x => x <= point[0].Number(), point[1].Number(), $"{parameter} ≤ {point[0]}");
        }
    }

    [Theory]
    [MemberData(nameof(InR))]
    public void The_Bayes_factor_matches_the_BayesFactor_package(string name) =>
        Assert.Equal(OfR[name].At("logBayesFactor").Number(), Run.LogBayesFactor(OfR[name].At("request")), 1e-5);
}
