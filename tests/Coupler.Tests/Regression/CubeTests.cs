using ClassCoupler.Models.Regression;
using ClassCoupler.Models.Regression.Cubes;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Numerics;
using ClassCoupler.Streams;
using MathNet.Numerics;

namespace ClassCoupler.Tests.Regression;

/// <summary>Sub-cubes forced on so few terms that every subset can be weighed beside them.</summary>
public sealed class CubeTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_classes_hold_each_subset_once_below_its_height_and_their_masses_add_up(bool usesGains)
    {
        var mostClasses = 0;
        for (var seed = 0; seed < 3 * RandomRequests.Cases; seed++)
        {
            var weights = Simulated.Awkward(seed, freeTerms: 4 + seed % 6).Repeated(seed % 7 == 0 ? 10_000 : 1).Weights();
            var exact = new Enumeration(weights, Cancellation);
            var search = Simulated.Search(weights, usesGains);
            foreach (var work in (double[])[0, usesGains ? 2e5 : 3e3, usesGains ? 4e6 : 1e5])
            {
                search.Refine(work, Cancellation);
                var envelope = search.ToEnvelope();
                var heights = Heights(envelope, weights.TermCount);

                Assert.Equal(search.LogMass, LogMath.LogSumExp(heights), 1e-6);
                Assert.Equal(search.LogMass, envelope.LogMass, 1e-6);
                for (var bits = 1; bits < heights.Length; bits++)
                    Assert.True(exact.LogWeights[bits] <= heights[bits], $"seed {seed}, subset {bits}");
                mostClasses = Math.Max(mostClasses, envelope.Classes.Count());
            }
        }

        Assert.True(mostClasses > 50);
    }

    /// <summary>The search keeps only the smaller bound, and tunes the second. Here both must hold, and with no tuning.</summary>
    [Fact]
    public void Both_bounds_hold_for_any_class_and_any_shifts_and_slopes()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var weights = Simulated.Awkward(seed, freeTerms: 8).Question.Weights();
            var fit = new FullFit(weights.Design);
            int[] roles = [0, .. Enumerable.Range(1, 7).Select(_ => random.Next(5))];
            var cube = new Cube(TermSet.Of(Terms(roles, role => role == 4)), TermSet.Of(Terms(roles, role => role < 3)));
            var proof = new GainProof(fit);
            proof.MoveTo(cube);
            var tuner = new GainTuner(proof, weights.Design.ColumnCount);
            tuner.StartAfresh();
            for (var j = 0; j < proof.Size; j++)
                tuner.Shifts[j] = (random.NextDouble() - 0.5) * proof.Coefficients[j] * (seed % 3);

            var slope = weights.Design.Statistics.Count / proof.LeastResidual * random.NextDouble();
            var gains = proof.Gains(cube.Free, tuner.Diagonal, tuner.Shifts);
            var allowance = proof.Allowance(tuner.Diagonal, tuner.Shifts);
            var second = new GainBound(cube, proof.LeastResidual, allowance, gains, slope, 3 * random.NextDouble());
            var first = second with { Allowance = 0, Gains = new float[gains.Length] };
            var scratch = new double[SymmetricSums.Length(8)];
            GainClass[] classes = [new(second, weights, fit, scratch), new(first, weights, fit, scratch)];
            var fits = new SubsetFits(weights.Design);
            foreach (var subset in SubsetsOf(cube).Where(subset => subset.Count > 0))
            {
                fits.Fit([subset]);
                var logWeight = weights.LogWeight(subset.Count, fits.ColumnCount(0), fits.Residual(0));
                var leftOut = cube.Free.ToArray().Zip(gains).Where(of => !subset.Contains(of.First)).Sum(of => (double)of.Second);

                Assert.True(fits.Residual(0) >= proof.LeastResidual + Math.Max(0, leftOut - second.Allowance), $"seed {seed}");
                Assert.All(classes, of => Assert.True(logWeight <= of.LogHeight(subset), $"seed {seed}"));
            }
        }
    }

    /// <summary>Sums over the later terms alone would underflow here, unless the class orders its terms by their odds.</summary>
    [Fact]
    public void A_class_keeps_its_whole_mass_when_many_strong_terms_come_first()
    {
        const int Half = 16;
        const string Dense = """{"inclusion": {"family": "fixed", "value": 0.999999}}""";
        var weights = (Simulated.Of(1, 100, Simulated.Numeric(2 * Half), effect: 0) with { Prior = Dense }).Repeated(1000).Weights();
        var fit = new FullFit(weights.Design);
        float[] gains = [.. Enumerable.Range(0, 2 * Half).Select(term => term < Half ? 1f : 0)];
        var bound = new GainBound(new Cube(default, TermSet.All(2 * Half)), fit.Floor, 0, gains, Slope: 5e4, ColumnSlope: 1);

        var of = new GainClass(bound, weights, fit, new double[SymmetricSums.Length(2 * Half)]);

        var logMasses =
            from strong in Enumerable.Range(0, Half + 1)
            from weak in Enumerable.Range(0, Half + 1)
            let subset = TermSet.Of(Enumerable.Range(Half - strong, strong + weak))
            select SpecialFunctions.BinomialLn(Half, strong) + SpecialFunctions.BinomialLn(Half, weak) + of.LogHeight(subset);
        Assert.Equal(LogMath.LogSumExp([.. logMasses]), of.LogMass, 1e-8);
    }

    [Fact]
    public void A_diagonal_that_is_too_small_proves_nothing()
    {
        var fit = new FullFit(Simulated.Of(1, 50, Simulated.Numeric(6)).Question.Weights().Design);
        var proof = new GainProof(fit);
        proof.MoveTo(new Cube(default, TermSet.All(6)));

        Assert.Equal(double.NaN, proof.Allowance([.. Enumerable.Range(0, 6).Select(j => 1.01 * proof.Inverse[j][j])], new double[8]));
    }

    [Theory]
    [InlineData(false, 3e3)]
    [InlineData(true, 0)]
    [InlineData(true, 3e5)]
    public void Candidates_come_in_proportion_to_their_heights(bool usesGains, double work)
    {
        var weights = Simulated.Of(3, 40, [1, 2, 1, 1, 3, 1, 1], effect: 2).Question.Weights();
        var search = Simulated.Search(weights, usesGains);
        search.Refine(work, Cancellation);
        var envelope = search.ToEnvelope();
        var heights = Heights(envelope, 7);
        var stream = new ScalarStream(1, 0, 0, 0);
        var scratch = new double[envelope.ScratchLength];
        var counts = new long[heights.Length];

        for (var draw = 0; draw < 300_000; draw++)
        {
            var height = envelope.Draw(ref stream, scratch, out var subset);
            counts[Bits(subset)]++;
            Assert.Equal(heights[Bits(subset)], height, 1e-9);
        }

        Assert.Equal(0, counts[0]);
        Assert.All(counts, (count, bits) =>
            Assert.True(Statistically.IsPlausible(count, 300_000, Math.Exp(heights[bits] - envelope.LogMass))));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    public void Draws_and_evidence_from_sub_cubes_agree_with_enumeration(int terms)
    {
        const int Draws = 10_000;
        var weights = Simulated.Awkward(1000 + terms, terms).Question.Weights();
        var exact = new ExactSubsets(weights, Cancellation);
        var enumerated = new RegressionPosterior(weights, exact);
        var expected = Simulated.Draw(enumerated, Draws, seed: 1).Columns;
        foreach (var usesGains in (bool[])[false, true])
        {
            var posterior = Simulated.InCubes(weights, usesGains, pilotWork: 2e7);
            var (columns, counts) = Simulated.Draw(posterior, Draws, seed: 2);

            Assert.Equal(
                enumerated.Evidence.LogBayesFactor, posterior.Evidence.LogBayesFactor, 5 * posterior.Evidence.StandardError!.Value);
            for (var term = 0; term < terms; term++)
                Assert.True(Statistically.IsPlausible(counts.Counters[term], Draws, exact.InclusionOf(term, 0, 0).Probability));
            foreach (var column in (Index[])[0, 2, ^2, ^1])
                Statistically.AreAlike(expected[column], columns[column], posterior.Parameters[column].Name);
        }
    }

    private static IEnumerable<int> Terms(int[] roles, Func<int, bool> test) =>
        Enumerable.Range(0, roles.Length).Where(i => test(roles[i]));

    private static int Bits(TermSet subset)
    {
        Span<ulong> word = stackalloc ulong[1];
        subset.CopyTo(word);
        return (int)word[0];
    }

    private static IEnumerable<TermSet> SubsetsOf(Cube cube) =>
        cube.Free.ToArray().Aggregate((IEnumerable<TermSet>)[cube.In],
            (subsets, term) => subsets.SelectMany(of => (TermSet[])[of, of.With(term)]));

    /// <summary>By the bits of the subset. Fails unless each is in exactly one class, whose mass is the sum of its heights.</summary>
    private static double[] Heights(ICubeEnvelope envelope, int terms)
    {
        var heights = new double?[1 << terms];
        foreach (var (index, (cube, logMass)) in envelope.Classes.Index())
        {
            var own = SubsetsOf(cube).ToDictionary(Bits, subset => envelope.LogHeight(index, subset));
            Assert.Equal(logMass, LogMath.LogSumExp([.. own.Values]), 1e-6);
            foreach (var (bits, height) in own)
            {
                Assert.Null(heights[bits]);
                heights[bits] = height;
            }
        }

        return Array.ConvertAll(heights, height => Assert.NotNull(height));
    }
}
