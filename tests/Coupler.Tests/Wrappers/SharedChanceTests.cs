using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Streams;
using ClassCoupler.Wrappers.Many;
using MathNet.Numerics.Distributions;
using static ClassCoupler.Numerics.LogMath;

namespace ClassCoupler.Tests.Wrappers;

/// <summary>
/// Holds the integrals and the draws against another route: with k effects the patterns weigh B(a + k, b + m − k) times the
/// k-th elementary symmetric polynomial of the Bayes factors, and π is Beta(a + k, b + m − k).
/// </summary>
public sealed class SharedChanceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, RandomRequests.Cases)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_integrals_equal_the_sums_over_all_patterns(int seed)
    {
        var (logFactors, prior) = RandomFamily(seed, hugest: 1e3);
        var chance = new SharedChance(logFactors, prior, default);
        var bySize = LogWeightsBySize(logFactors, prior);
        var probabilities = chance.Probabilities();

        Assert.Equal(bySize[0] - LogSumExp(bySize.AsSpan(1)), chance.NullLogOdds, 1e-6 + chance.Error);
        foreach (var j in (int[])[0, logFactors.Length / 2, logFactors.Length - 1])
        {
            double[] without = [.. logFactors.Select((log, i) => i == j ? double.NegativeInfinity : log)];
            Assert.Equal(-Expm1(LogSumExp(LogWeightsBySize(without, prior)) - LogSumExp(bySize)), probabilities[j], 1e-6 + chance.Error);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_piece_lies_above_the_density_and_its_squeeze_below(int seed)
    {
        var (logFactors, prior) = RandomFamily(seed, hugest: 1e13);
        var candidates = (TunedCandidates)new SharedChance(logFactors, prior, default).Candidates(Within.Both, watched: 0);

        Assert.InRange(Cost.OfOneClass(candidates).Steps, 1, 1.05);
        foreach (var envelope in candidates.Envelopes)
        {
            foreach (var piece in envelope.Pieces)
            {
                foreach (var u in (double[])[1e-16, 0.1, 0.3, 0.5, 0.7, 0.9, 0.9999, 1 - 1e-16])
                    Assert.InRange(envelope.LogRatio(piece, piece.Ramp.Point(u)), Math.Log(piece.Squeeze), 0);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_draws_have_the_posterior_of_the_count_and_of_a_single_test(int seed)
    {
        var (logFactors, prior) = RandomFamily(seed, hugest: 1e3);
        var within = seed % 2 == 0 ? Within.Both : Within.Alternative;
        var bySize = LogWeightsBySize(logFactors, prior);
        var withoutFirst = LogWeightsBySize([double.NegativeInfinity, .. logFactors[1..]], prior);
        if (within == Within.Alternative)
            bySize[0] = withoutFirst[0] = double.NegativeInfinity;

        var (_, counts, withFirst) = Draw(new SharedChance(logFactors, prior, default).Candidates(within, watched: 0));

        foreach (var size in counts.Order().Where((_, rank) => rank % (counts.Count / 8) == 0).Distinct())
        {
            var atMost = Math.Exp(LogSumExp(bySize.AsSpan(0, (int)size + 1)) - LogSumExp(bySize));
            Statistically.HasShare(counts, count => count <= size, Math.Min(1, atMost), $"at most {size} effects");
        }

        var ofFirst = Math.Max(0, -Expm1(LogSumExp(withoutFirst) - LogSumExp(bySize)));
        Assert.True(Statistically.IsPlausible(withFirst, counts.Count, ofFirst), $"{withFirst} draws, for a probability of {ofFirst}");
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(0.2, 9)]
    [InlineData(40, 3)]
    public void Given_the_count_the_chance_has_its_beta_distribution(double a, double b)
    {
        double[] logFactors = [4.5, -0.4, -0.4, -1, 0, 2, -3];
        var prior = new Prior(CommonSettings.BetaInclusion, a, b);

        var (shares, counts, _) = Draw(new SharedChance(logFactors, prior, default).Candidates(Within.Both, watched: 0), draws: 40_960);

        Statistically.Follows(shares.Zip(counts, (share, k) => Beta.CDF(a + k, b + logFactors.Length - k, share)), level => level);
    }

    private static (double[] LogFactors, Prior Inclusion) RandomFamily(int seed, double hugest)
    {
        var random = new Random(seed);
        double LogUniform(double low, double high) => low * Math.Pow(high / low, random.NextDouble());

        var scale = random.Next(4) == 0 ? LogUniform(1, hugest) : LogUniform(1e-3, 10);
        var centre = random.Next(-1, 2) * 2 * scale;
        double[] logFactors = [.. Enumerable.Range(0, (int)LogUniform(1, 200)).Select(_ => Normal.Sample(random, centre, scale))];
        return (logFactors, random.Next(5) switch
        {
            0 => new Prior(CommonSettings.FixedInclusion, random.Next(2) == 0 ? LogUniform(1e-300, 0.9) : random.NextDouble()),
            1 => new Prior(CommonSettings.BetaInclusion, LogUniform(1e-3, 1e10), LogUniform(1e-3, 1e10)),
            2 => new Prior(CommonSettings.BetaInclusion, 1, 1),
            _ => new Prior(CommonSettings.BetaInclusion, LogUniform(1e-3, 100), LogUniform(1e-3, 100)),
        });
    }

    private static double[] LogWeightsBySize(double[] logFactors, Prior inclusion)
    {
        var m = logFactors.Length;
        double[] sums = [0, .. Enumerable.Repeat(double.NegativeInfinity, m)];
        foreach (var log in logFactors)
        {
            for (var k = m; k > 0; k--)
                sums[k] = LogSumExp([sums[k], sums[k - 1] + log]);
        }

        // Each pattern's prior, over that of a pattern with one effect fewer.
        var logPrior = 0d;
        for (var k = 1; k <= m; k++)
        {
            logPrior += inclusion.Numbers is [var a, var b]
                ? Math.Log((a + (k - 1)) / (b + (m - k)))
                : Math.Log(inclusion.Numbers[0] / (1 - inclusion.Numbers[0]));
            sums[k] += logPrior;
        }

        return sums;
    }

    private static (List<double> Shares, List<double> Counts, long Watched) Draw(ICandidates candidates, int draws = 8192)
    {
        var chunk = new DrawChunk(parameterCount: 2, counterCount: 1);
        var sampler = new ChunkSampler(candidates, chunk, CouplingRule.Staggered, StreamKey.Of(1), Cost.OfOneClass(candidates));
        List<double> shares = [], counts = [];
        var watched = 0L;
        for (var first = 0; first < draws; first += Deviates.Capacity)
        {
            sampler.Draw(first, Deviates.Capacity, default);
            shares.AddRange(chunk.Values[0]);
            counts.AddRange(chunk.Values[1]);
            watched += chunk.Counters[0];
        }

        return (shares, counts, watched);
    }
}
