using ClassCoupler.Coupling;
using ClassCoupler.Models.Groups;
using ClassCoupler.Models.Groups.StudentT;
using ClassCoupler.Questions;
using ClassCoupler.Streams;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Models;

/// <summary>Student-t values summed by clusters, against the pass over them, and the squeeze that the clusters give.</summary>
public sealed class ClusterTests
{
    private static readonly Dictionary<string, Func<Random, double>> Shapes = new()
    {
        ["normal"] = Z,
        ["heavy tails"] = random => Z(random) / Z(random),
        ["ties"] = random => random.Next(2) * Math.Round(Z(random), 3),
        ["three peaks"] = random => Z(random) + 1e4 * random.Next(3),
        ["rare outliers"] = random => Z(random) * (random.Next(500) == 0 ? 1e7 : 1),
        ["many magnitudes"] = random => Z(random) * LogUniform(random, 1e-20, 1e20),
    };

    public static TheoryData<string, double> Cases => new MatrixTheoryData<string, double>(Shapes.Keys, [1, 4, 1e15]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_clusters_enclose_the_pass(string shape, double freedom) => AtRandomPlaces(shape, freedom, (pass, _, mu, lambda) =>
    {
        var log = pass.Kernels.LogAt(mu, lambda);
        var around = pass.Enclose(mu, lambda);

        Assert.InRange(log.Value, around.Low, around.High);
        Assert.True(around.Width > 0);
        if (mu.Offset == 0)
            Assert.InRange(around.Width, 0, 1e-11 * Math.Abs(log.Value) + 1e-10);
    });

    /// <summary>A quarter of the room that the squeeze leaves, so that a series which is cut too short would show.</summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void Both_sums_agree_to_rounding_in_each_direction(string shape, double freedom) =>
        AtRandomPlaces(shape, freedom, (pass, clusters, mu, lambda) =>
        {
            foreach (var direction in (int[])[-1, 0, 1])
            {
                var expected = pass.Kernels.LogAt(mu, lambda, direction);
                var actual = clusters.Kernels.LogAt(mu, lambda, direction);
                Assert.Equal(expected.Value, actual.Value, 8 * (expected.Error + actual.Error));
            }
        });

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_clusters_bulge_is_between_the_pass_and_twice_that(string shape, double freedom) =>
        AtRandomPlaces(shape, freedom, (pass, clusters, mu, lambda) =>
        {
            foreach (var widthInScales in (double[])[1e-3, 1, 1e3])
            {
                var width = widthInScales / Math.Sqrt(lambda);
                var least = pass.Kernels.Bulge(mu, width, lambda);
                Assert.InRange(clusters.Kernels.Bulge(mu, width, lambda), least * (1 - 1e-9), least * 2.000001);
            }
        });

    [Theory]
    [InlineData("heavy tails", 1)]
    [InlineData("three peaks", 4)]
    [InlineData("normal", 1e15)]
    public void The_squeeze_encloses_each_candidates_weight_closely(string shape, double freedom)
    {
        var random = new Random(1);
        var of = ClassOf([FreeBlock(shape, freedom, random), FreeBlock(shape, freedom, random)]);
        var means = new Conditional[2];
        for (var draw = 0u; draw < 2000; draw++)
        {
            var stream = new ScalarStream(key: 1, step: 1, draw, slot: 0);
            var x = of.Draw(ref stream, means);
            var squeeze = of.Squeeze(x, means);

            Assert.InRange(of.LogWeight(x, means), squeeze.Low, squeeze.High);
            Assert.InRange(squeeze.Width, double.Epsilon, 1e-6);
        }
    }

    /// <summary>The values are swapped for fewer once the bound is built, which lifts every weight far above it.</summary>
    [Fact]
    public void A_weight_above_its_bound_does_not_pass_the_squeeze()
    {
        var random = new Random(1);
        Block[] blocks = [FreeBlock("normal", 4, random)];
        var hypothesis = new Hypothesis(GroupCount: 1, NullValue: 0, Alternative.TwoSided);
        var candidates = new StudentTCandidates([ClassOf(blocks)], hypothesis, logPriors: [0]) { NanosecondsPerStep = 1 };
        var sampler = new ChunkSampler(candidates, new DrawChunk(3), CouplingRule.Staggered, StreamKey.Of(1), Cost.OfOneClass(candidates));
        sampler.Draw(0, 100, TestContext.Current.CancellationToken);

        blocks[0] = FreeBlock("normal", 4, random, count: 450);

        var failure = Assert.Throws<SamplingException>(() => sampler.Draw(0, 1, TestContext.Current.CancellationToken));
        Assert.Contains("bound", failure.Message);
    }

    private static double Z(Random random) => Normal.Sample(random, 0, 1);

    private static double LogUniform(Random random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    private static Block FreeBlock(string shape, double freedom, Random random, int count = 600) => Block.Free(
        new ValueSet([.. Enumerable.Range(0, count).Select(_ => Shapes[shape](random))], freedom, byClusters: false),
        new NormalPrior(0, 1e8));

    private static StudentTClass ClassOf(Block[] blocks) =>
        new(new ScalePrior(Alpha: 1 + blocks.Sum(block => block.Values.Count) / 2d, Beta: 1, Unit: 1), blocks, new SetUp(default));

    /// <summary>With the data in other units and far from 0 too, and with means on them, near them and far from them.</summary>
    private static void AtRandomPlaces(string shape, double freedom, Action<ValueSet, ValueSet, Conditional, double> property)
    {
        var random = new Random(1);
        foreach (var (origin, unit) in ((double, double)[])[(0, 1), (1e12, 1), (-3e-55, 1e-60), (0, 1e60)])
        {
            double[] values = [.. Enumerable.Range(0, random.Next(2000, 10_000)).Select(_ => origin + unit * Shapes[shape](random))];
            ValueSet pass = new(values, freedom, byClusters: false), clusters = new(values, freedom, byClusters: true);
            for (var place = 0; place < 100; place++)
            {
                var offset = place % 2 * unit * Z(random) * LogUniform(random, 1e-6, 1e6);
                var mu = new Conditional(values[random.Next(values.Length)], offset, 0);
                var scale = unit * (place % 3 == 0 ? LogUniform(random, 1e-12, 1e8) : LogUniform(random, 0.1, 10));
                property(pass, clusters, mu, 1 / (scale * scale));
            }
        }
    }
}
