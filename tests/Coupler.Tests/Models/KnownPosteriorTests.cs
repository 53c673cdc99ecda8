using System.Text.Json.Nodes;
using ClassCoupler.Questions;

namespace ClassCoupler.Tests.Models;

public sealed class KnownPosteriorTests
{
    public static TheoryData<string> Posteriors => CaseFile.KnownPosteriors.Names;

    public static TheoryData<string> BayesFactors => CaseFile.ExtremeBayesFactors.Names;

    public static TheoryData<string> Priors => CaseFile.KnownPriors.Names;

    [Theory]
    [MemberData(nameof(Posteriors))]
    public void Draws_and_integrals_match_quadrature(string name) => AssertMatches(CaseFile.KnownPosteriors[name]);

    [Theory]
    [MemberData(nameof(Priors))]
    public void Draws_and_integrals_match_quadrature_under_the_further_priors(string name) => AssertMatches(CaseFile.KnownPriors[name]);

    [Theory]
    [MemberData(nameof(BayesFactors))]
    public void Bayes_factors_stay_right_at_the_extremes(string name)
    {
        var known = CaseFile.ExtremeBayesFactors[name];
        var expected = known.At("logBayesFactor").Number();
        var tolerance = name.StartsWith("Student", StringComparison.Ordinal) ? 1e-3 : Math.Max(1e-5, 1e-13 * Math.Abs(expected));

        Assert.Equal(expected, Run.LogBayesFactor(known.At("request")), tolerance);
    }

    // The means of 400,000 and 3,000,000 draws of the scalar coupler in benchmarks/Baselines.
    [Theory]
    [InlineData("simulation-one", 1542)]
    [InlineData("simulation-two", 155.9)]
    public void The_papers_rule_takes_as_long_as_a_plain_implementation(string example, double mean) =>
        Statistically.HasMean([.. Run.Of(Run.Example(example), 10_000).CouplingTimes.Select(time => (double)time)], mean);

    [Fact]
    public void Newcombs_outliers_move_the_normal_model_and_not_the_robust_one()
    {
        static (double Mean, double Sd) Mu(string json) =>
            Run.Of(json, 20_000).Result.Parameters["mu"].GivenAlternative is { } mu ? (mu.Mean, mu.Sd) : default;
        static string Cleaned(string json) =>
            json.Replace("-44,", "", StringComparison.Ordinal).Replace("-2,", "", StringComparison.Ordinal);
        string normal = Run.Example("newcomb-normal"), robust = Run.Example("newcomb-student-t");

        Assert.InRange(Mu(Cleaned(normal)).Mean - Mu(normal).Mean, 1, 2);
        Assert.InRange(Mu(normal).Sd / Mu(Cleaned(normal)).Sd, 1.8, 2.3);
        Assert.InRange(Mu(Cleaned(robust)).Mean - Mu(robust).Mean, 0, 0.2);
        Assert.InRange(Mu(robust).Sd / Mu(Cleaned(robust)).Sd, 1, 1.15);
    }

    private static void AssertMatches(JsonNode known)
    {
        var request = Run.Read(known.At("request"));
        var run = Run.Of(request, request.Candidates == CandidateKind.Prior ? 4_000 : 60_000);

        var expected = known.At("logBayesFactor").Number();
        var tolerance = request.Kind.Name == "studentT" ? 1e-3 : Math.Max(2e-6, 1e-13 * Math.Abs(expected));
        Assert.Equal(expected, run.Result.LogBayesFactor, tolerance);
        Statistically.HasShare(run.Classes, j => j == 0, known.At("nullProbability").Number(), "null");
        Assert.True(run.Result.Check.Passed);
        foreach (var (parameter, points) in known.At("cdf").AsObject())
        {
            var draws = run[parameter];
            foreach (var point in points?.Items() ?? [])
                Statistically.HasShare(draws, x => x <= point[0].Number(), point[1].Number(), parameter);

            var mean = draws.Average();
            Statistically.AreUncorrelated(
                [.. draws.Skip(1).Select(x => x > mean)], [.. draws.SkipLast(1).Select(x => x > mean)], parameter);
        }

        if (known["meanCouplingTime"] is { } range && request.Candidates == CandidateKind.Tuned)
            Assert.InRange(run.Result.CouplingTime.Mean, range[0].Number(), range[1].Number());
    }
}
