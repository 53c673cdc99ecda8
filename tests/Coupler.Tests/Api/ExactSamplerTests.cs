using ClassCoupler.Examples;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Api;

public sealed class ExactSamplerTests
{
    private static readonly StateClass<double> Uniform = StateClass.Region(random => random.NextDouble(), _ => 0, 0);

    public static TheoryData<string> Targets => [.. Target.All.Keys];

    [Theory]
    [MemberData(nameof(Targets))]
    public void Draws_follow_the_target_under_any_routes(string name)
    {
        var target = Target.All[name];
        var draws = Sample(target.Sampler(), 30_000);

        foreach (var (j, mass) in target.Masses.Index())
            Statistically.HasShare(draws, draw => draw.Class == j, mass / target.Masses.Sum(), $"class {j}");
        Statistically.Follows(draws.Select(draw => draw.State).Where(x => x != -1), x => x * x * x);
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void A_forward_chain_from_the_coupling_time_ends_on_the_draw(string name)
    {
        var target = Target.All[name];
        var sampler = target.Sampler();
        foreach (var (i, draw) in Sample(sampler, 50).Index())
        {
            var startClass = i % target.Classes.Length;
            var path = sampler.RunForward(
                target.Classes[startClass].Bound.IsPoint ? -1 : 0.99, startClass, draw.CouplingTime, seed: 1, draw: i);

            Assert.Equal(draw.CouplingTime, path.Count);
            Assert.Equal((draw.State, draw.Class), path[^1]);
        }
    }

    [Theory]
    [MemberData(nameof(Targets))]
    public void The_estimate_is_near_the_mean_coupling_time(string name)
    {
        var sampler = Target.All[name].Sampler();
        var times = Sample(sampler, 5_000).Select(draw => (double)draw.CouplingTime).ToList();
        var mean = times.Average();

        // Five standard errors of the pilot's 100 draws.
        var limit = 5 * Math.Sqrt(times.Average(time => (time - mean) * (time - mean)) / 100);
        Assert.Equal(mean, sampler.EstimateCouplingTime(TestContext.Current.CancellationToken), limit);
    }

    [Fact]
    public void A_draw_depends_on_its_index_and_seed_alone()
    {
        var sampler = Target.All["two slabs"].Sampler();

        Assert.Equal(Sample(sampler, 100).Skip(60), sampler.Sample(40, seed: 1, first: 60, TestContext.Current.CancellationToken));
        Assert.Empty(Sample(sampler, 100).Intersect(sampler.Sample(100, seed: 2, first: 0, TestContext.Current.CancellationToken)));
    }

    [Fact]
    public void The_continuous_example_is_von_Mises() => Statistically.HasMean(
        [.. ContinuousTarget.Sample(20_000, 1).Select(draw => Math.Cos(draw.State))],
        SpecialFunctions.BesselI1(2) / SpecialFunctions.BesselI0(2));

    [Fact]
    public void The_discrete_example_is_Poisson()
    {
        var draws = DiscreteTarget.Sample(20_000, 1);
        for (var k = 0; k < 7; k++)
            Statistically.HasShare(draws, draw => draw.State == k, Poisson.PMF(1, k));
    }

    [Fact]
    public void The_example_with_two_atoms_weighs_them_by_their_likelihoods()
    {
        var draws = TwoAtoms.Sample(20_000, 1);
        double[] masses = [Math.Pow(0.5, 50), Math.Pow(0.75, 31) * Math.Pow(0.25, 19), SpecialFunctions.Beta(32, 20)];

        Statistically.HasShare(draws, draw => draw.State == 0.5, masses[0] / masses.Sum());
        Statistically.HasShare(draws, draw => draw.State == 0.75, masses[1] / masses.Sum());
        Statistically.Follows(draws.Where(draw => draw.Class == 2).Select(draw => draw.State), x => Beta.CDF(32, 20, x));
    }

    [Theory]
    [InlineData(-0.01, "above its class's log bound")]
    [InlineData(double.NaN, "not a number")]
    public void A_wrong_bound_or_weight_fails_the_run(double bound, string reason)
    {
        var wrong = double.IsNaN(bound)
            ? StateClass.Region(random => random.NextDouble(), x => Math.Log(x - 0.1), 0)
            : StateClass.Region(random => random.NextDouble(), Math.Log, bound);

        Assert.Contains(reason, Assert.Throws<SamplingException>(() => Sample(new ExactSampler<double>([wrong]), 10_000)).Message);
    }

    [Fact]
    public void A_candidate_with_randomness_of_its_own_fails_the_run()
    {
        var own = new Random(1);
        var sampler = new ExactSampler<double>([StateClass.Region(_ => own.NextDouble(), Math.Log, 0)]);

        Assert.Contains("only the Random", Assert.Throws<SamplingException>(() => Sample(sampler, 10)).Message);
    }

    [Fact]
    public void Equal_atoms_that_swap_are_refused_and_couple_under_the_default_routes()
    {
        StateClass<double>[] atoms = [StateClass.Atom(0d, 0), StateClass.Atom(1d, 0)];

        var refusal = Assert.Throws<RefusalException>(() => Sample(new ExactSampler<double>(atoms, [[0, 1], [1, 0]]), 1));

        Assert.Equal("too-costly", refusal.Code);
        Statistically.HasShare(Sample(new ExactSampler<double>(atoms), 10_000), draw => draw.State == 1, 0.5);
    }

    [Theory]
    [InlineData(new[] { 0.5, 0.4, 0.5, 0.5 }, "sum to 1")]
    [InlineData(new[] { 1.5, -0.5, 0.5, 0.5 }, "sum to 1")]
    [InlineData(new[] { 0.5, 0.5, 0, 1 }, "must also propose")]
    [InlineData(new[] { 1d, 0, 0, 1 }, "No route leads")]
    [InlineData(new[] { 0.5, 0.5 }, "2 rows of 2")]
    public void Unsound_routes_are_refused(double[] routes, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<ArgumentException>(() => new ExactSampler<double>([Uniform, Uniform], [.. routes.Chunk(2)])).Message);

    [Fact]
    public void Every_method_of_the_given_Random_repeats_and_is_uniform()
    {
        Func<Random, double>[] methods =
        [
            r => r.Next() / (double)int.MaxValue, r => r.Next(1_000_000) / 1e6, r =>
                (r.Next(int.MinValue, int.MaxValue) + 2147483648d) / 4294967295d,
            r => r.NextInt64() / (double)long.MaxValue, r => r.NextSingle(), r => Convert.ToInt32(r.GetHexString(6), 16) / 16777216d,
            r => Normal.CDF(0, 1, Normal.Sample(r, 0, 1)),
        ];
        foreach (var method in methods)
        {
            var sampler = new ExactSampler<double>([StateClass.Region(method, _ => 0, 0)]);
            Assert.Equal(Sample(sampler, 20), Sample(sampler, 20));
            Statistically.Follows(Sample(sampler, 5_000).Select(draw => draw.State), x => x);
        }
    }

    [Fact]
    public void Analysis_runs_a_request_and_names_the_faults_of_a_bad_one()
    {
        Assert.Contains("\"logBayesFactor\": 2.84832", Analysis.Run(Run.Example("sleep"), TestContext.Current.CancellationToken));
        Assert.StartsWith(
            "groups: missing", Assert.Throws<RefusalException>(() => Analysis.Run("{}", TestContext.Current.CancellationToken)).Message);
    }

    private static IReadOnlyList<Draw<double>> Sample(ExactSampler<double> sampler, int count) =>
        sampler.Sample(count, seed: 1, first: 0, TestContext.Current.CancellationToken);
}
