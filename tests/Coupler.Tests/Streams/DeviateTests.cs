using ClassCoupler.Numerics;
using ClassCoupler.Streams;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Streams;

public sealed class DeviateTests
{
    private delegate Span<double> Row(Deviates deviates);

    private delegate double Scalar(ref ScalarStream stream);

    // The known answers that Random123 publishes for philox4x32-10.
    [Theory]
    [InlineData(0ul, 0u, 0u, 0u, 0u, 0x6627e8d5e169c58d, 0xbc57ac4c9b00dbd8)]
    [InlineData(ulong.MaxValue, uint.MaxValue, uint.MaxValue, uint.MaxValue, uint.MaxValue, 0x408f276d41c83b0e, 0xa20bc7c66d5451fd)]
    [InlineData(0x299f31d0a4093822, 0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344, 0xd16cfe0994fdcceb, 0x5001e42024126ea1)]
    public void Philox_gives_the_published_answers(ulong key, uint c0, uint c1, uint c2, uint c3, ulong first, ulong second) =>
        Assert.Equal((first, second), Philox.Bits(key, c0, c1, c2, c3));

    [Fact]
    public void The_vector_generator_is_the_scalar_one_in_every_lane()
    {
        const long Seed = 0x1F_FFFF_1234_5678;
        var deviates = new Deviates(StreamKey.Of(Seed));
        deviates.MoveToSteps(draw: uint.MaxValue, [.. Enumerable.Range(1_000_000, 77)]);
        var second = deviates.Uniform();

        for (var lane = 0; lane < 77; lane++)
        {
            var bits = Philox.Bits(Seed, (uint)(1_000_000 + lane), uint.MaxValue, 0, 0);
            Assert.Equal((Philox.Uniform(bits.First), Philox.Uniform(bits.Second)), (deviates.Acceptance[lane], second[lane]));
        }
    }

    [Fact]
    public void A_uniform_is_never_0_or_1() =>
        Assert.Equal((Math.ScaleB(1, -53), Math.BitDecrement(1)), (Philox.Uniform(0), Philox.Uniform(ulong.MaxValue)));

    [Fact]
    public void Both_normals_of_a_pair_are_normal_and_independent()
    {
        List<double> first = Many(d => d.Normal()), second = Many(d => d.Normal().Length > 0 ? d.Normal() : []);

        Statistically.Follows(first, x => Normal.CDF(0, 1, x));
        Statistically.Follows(second, x => Normal.CDF(0, 1, x));
        Statistically.Follows(first.Zip(second, (x, y) => x + y), x => Normal.CDF(0, Math.Sqrt(2), x));
        Statistically.AreUncorrelated([.. first.Select(x => x * x > 1)], [.. second.Select(x => x * x > 1)]);
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(1.0001)]
    [InlineData(7.5)]
    [InlineData(400)]
    public void Gamma_deviates_follow_their_distribution(double shape)
    {
        double Cdf(double x) =>
            x < 1e-10 ? Math.Pow(x, shape) / MathNet.Numerics.SpecialFunctions.Gamma(shape + 1) : Gamma.CDF(shape, 1, x);

        Statistically.Follows(Many(d => d.Gamma(shape)), Cdf);
        Statistically.Follows(Many(d => d.LogGamma(shape)), x => Cdf(Math.Exp(x)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.5)]
    [InlineData(30)]
    [InlineData(1e9)]
    [InlineData(1e15)]
    public void The_gamma_squeeze_changes_no_decision_of_the_full_test(double shape)
    {
        List<double> u = Many(d => d.Uniform()), x = Many(d => d.Uniform().Length > 0 ? d.Normal() : []);
        var gammas = Many(d => d.GammaFromOne(d.Constant(shape)));

        var d = shape - 1 / 3d;
        double[] cubes = [.. x.Select(z => 1 + z / Math.Sqrt(d * 9)).Select(root => Math.Max(root * root * root, 1e-300))];
        double[] logU = new double[u.Count], logV = new double[u.Count];
        VectorMath.Log([.. u], logU);
        VectorMath.Log(cubes, logV);
        for (var i = 0; i < gammas.Count; i++)
            Assert.Equal(logU[i] < x[i] * x[i] * 0.5 + d * (1 - cubes[i] + logV[i]), gammas[i] == cubes[i] * d);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2.5)]
    public void A_near_gamma_lies_just_above_the_deviate_that_it_stands_for(double shape)
    {
        var excess = double.NaN;
        var near = Many(d => d.NearGamma(shape, out excess));

        Assert.All(near.Zip(Many(d => d.Gamma(shape))), pair => Assert.InRange(pair.First - pair.Second, 0, excess));
    }

    [Fact]
    public void Gamma_deviates_hold_at_both_ends_of_the_shapes_range()
    {
        Statistically.Follows(Many(d => d.Gamma(1e10)), x => Normal.CDF(1e10, 1e5, x));
        Statistically.HasShare(Many(d => d.LogGamma(0.001)), x => x < -1000, Math.Exp(-1) / MathNet.Numerics.SpecialFunctions.Gamma(1.001));
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(0.2)]
    [InlineData(0.5)]
    [InlineData(6)]
    public void Cut_deviates_follow_the_tail(double edge)
    {
        Statistically.Follows(Each((ref s) => s.NormalAbove(edge).Excess), x => Normal.CDF(0, 1, -edge - x) / Normal.CDF(0, 1, -edge));
        foreach (var nu in (double[])[2, 30])
        {
            Statistically.Follows(
                Each((ref s) => s.StudentAbove(nu, edge).Value), x => StudentT.CDF(0, 1, nu, -x) / StudentT.CDF(0, 1, nu, -edge));
        }
    }

    [Fact]
    public void The_excess_over_a_distant_edge_keeps_its_digits() =>
        Statistically.Follows(Each((ref s) => s.NormalAbove(1e12).Excess), x => Math.Exp(-1e12 * x));

    [Fact]
    public void A_lane_does_not_depend_on_its_neighbours()
    {
        Deviates wide = new(StreamKey.Of(1)), narrow = new(StreamKey.Of(1));
        wide.MoveToSteps(draw: 5, [.. Enumerable.Range(1, 300)]);
        double[] gammas = wide.Gamma(1.2).ToArray(), normals = wide.Normal().ToArray();

        for (var lane = 0; lane < 300; lane++)
        {
            narrow.MoveToDraws(firstDraw: 5, [lane + 1]);
            Assert.Equal((gammas[lane], normals[lane]), (narrow.Gamma(1.2)[0], narrow.Normal()[0]));
        }
    }

    [Fact]
    public void Seeds_pilots_routes_and_completions_share_no_deviates()
    {
        List<double> all = [];
        foreach (var deviates in new Deviates[] { new(StreamKey.Of(0)), new(StreamKey.Of(1)), new(StreamKey.Pilot) })
        {
            deviates.MoveToDraws(0, new int[64]);
            all.AddRange([.. deviates.Acceptance, .. deviates.Uniform(), .. deviates.Uniform(), .. deviates.Route(),
                deviates.Stream(0, 0).Uniform()]);
            deviates.MoveToCompletion(0, 64);
            all.AddRange([.. deviates.Uniform(), .. deviates.Uniform(), deviates.Stream(0, 0).Uniform()]);
        }

        Assert.Equal(all.Count, all.Distinct().Count());
    }

    private static List<double> Many(Row row)
    {
        var deviates = new Deviates(StreamKey.Of(1));
        List<double> all = [];
        for (var draw = 0; draw < 200; draw++)
        {
            deviates.MoveToSteps(draw, [.. Enumerable.Range(1, Deviates.Capacity)]);
            all.AddRange(row(deviates));
        }

        return all;
    }

    private static IEnumerable<double> Each(Scalar next) => Enumerable.Range(0, 50_000).Select(draw =>
    {
        var stream = new ScalarStream(1, 0, (uint)draw, 0);
        return next(ref stream);
    });
}
