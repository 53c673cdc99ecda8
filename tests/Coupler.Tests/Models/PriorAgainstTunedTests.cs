using ClassCoupler.Questions;

namespace ClassCoupler.Tests.Models;

/// <summary>Prior candidates see only the raw likelihood, and tuned ones only its integrals, so they share no formula.</summary>
public sealed class PriorAgainstTunedTests
{
    public static TheoryData<string> Names => Variants.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public void Both_give_the_same_posterior(string name)
    {
        Run prior = Run.Of(Variants.Get(name, CandidateKind.Prior), 30_000),
            tuned = Run.Of(Variants.Get(name, CandidateKind.Tuned), 30_000, seed: 2);

        foreach (var (j, expected) in tuned.Result.Classes.Index())
        {
            Statistically.HasShare(prior.Classes, drawn => drawn == j, expected.Probability, expected.Name);
            Statistically.HasShare(tuned.Classes, drawn => drawn == j, expected.Probability, expected.Name);
        }

        foreach (var parameter in tuned.Experiment.Columns)
        {
            Statistically.AreAlike(prior[parameter], tuned[parameter], parameter);
            Statistically.AreAlike(OutsideNull(prior, parameter), OutsideNull(tuned, parameter), parameter + " outside the null");
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_cost_estimate_is_near_the_mean_coupling_time(string name)
    {
        var run = Run.Of(Variants.Get(name, CandidateKind.Prior), 3_000);

        // The pilot's 100 draws have a standard error of about a tenth of the mean.
        Assert.InRange(run.Experiment.Cost.Steps / run.Result.CouplingTime.Mean, 0.5, 1.5);
    }

    /// <summary>The default prior is improper, so its one-sided draws are held against two-sided ones that land on that side.</summary>
    [Theory]
    [InlineData("""{"n": 4, "mean": 0.6, "sd": 1}""", "greater")]
    [InlineData("""{"n": 2, "mean": 0.9, "sd": 1}""", "less")]
    [InlineData("""{"n": 9, "mean": 1, "sd": 1}, {"n": 4, "mean": 0.2, "sd": 2}""", "less")]
    [InlineData("""{"n": 900, "mean": 0.04, "sd": 1}, {"n": 4000, "mean": 0, "sd": 1}""", "less")]
    public void One_sided_draws_under_the_default_prior_are_two_sided_ones_cut_at_the_null(string groups, string alternative)
    {
        var cut = Run.Of($$"""{"groups": [{{groups}}], "alternative": "{{alternative}}", "prior": {"nullProbability": 0.01} }""", 30_000);
        var whole = Run.Of($$"""{"groups": [{{groups}}], "prior": {"nullProbability": 0.01} }""", 150_000, seed: 2);
        var side = alternative == "greater" ? 1 : -1;

        foreach (var parameter in cut.Experiment.Columns)
        {
            Statistically.AreAlike(
                OutsideNull(cut, parameter), [.. whole[parameter].Where((_, i) => side * whole["effectSize"][i] > 0)], parameter);
        }
    }

    [Theory]
    [InlineData(0.1, 3, 6, 6, 0.2, 2.5)]
    [InlineData(0, 3, 4, 4, 0.3, 0.31)]
    [InlineData(0, 1, 50, 3, 0.5, 1e-4)]
    public void The_separate_variance_bound_is_the_likelihoods_true_maximum(
        double first, double second, int n, int m, double sd, double otherSd)
    {
        var request = Run.Read(FormattableString.Invariant($$"""
            {"groups": [{"n": {{n}}, "mean": {{first}}, "sd": {{sd}} }, {"n": {{m}}, "mean": {{second}}, "sd": {{otherSd}} }],
             "prior": {"mean": {"family": "normal", "mean": 0, "variance": 4},
                       "variance": [{"family": "inverseGamma", "shape": 1, "scale": 1}, {"family": "inverseGamma", "shape": 1, "scale": 1}] } }
            """));
        static double Profile(int n, double mean, double sd, double mu) =>
            -n / 2d * (1 + Math.Log(((n - 1) * sd * sd + n * Math.Pow(mean - mu, 2)) / n));
        var onGrid = Enumerable.Range(0, 1_000_001).Select(i => first + (second - first) * i / 1e6)
            .Max(mu => Profile(n, first, sd, mu) + Profile(m, second, otherSd, mu));

        var bound = request.Model.Integrate(new SetUp(default)).FromPrior?.Invoke([0, 0]).Classes[0].LogBound ?? double.NaN;

        Assert.InRange(bound, onGrid, onGrid + 1e-4);
    }

    private static List<double> OutsideNull(Run run, string parameter) => [.. run[parameter].Where((_, i) => run.Classes[i] != 0)];
}
