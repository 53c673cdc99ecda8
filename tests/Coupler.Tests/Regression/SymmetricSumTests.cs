using ClassCoupler.Models.Regression.Cubes;
using ClassCoupler.Numerics;

namespace ClassCoupler.Tests.Regression;

/// <summary>With as many terms, and odds as far apart, as a class can have.</summary>
public sealed class SymmetricSumTests
{
    private const int Count = 200;

    [Theory]
    [InlineData(0.02)]
    [InlineData(0.5)]
    [InlineData(0.98)]
    public void The_totals_are_those_of_a_recurrence_in_logs(double shareOfLarge)
    {
        var random = new Random(1);
        double[] logOdds =
            [.. Enumerable.Range(0, Count).Select(_ => 90 - (random.NextDouble() < shareOfLarge ? 0 : SymmetricSums.LogRange)).Order()];

        var totals = SymmetricSums.LogTotals(Array.ConvertAll(logOdds, Math.Exp), new double[SymmetricSums.Length(Count)]);

        Assert.Equal(LogTotals(logOdds), totals, (expected, actual) => Math.Abs(expected - actual) < 1e-9);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(14)]
    [InlineData(197)]
    public void Each_term_is_picked_with_its_probability(int chosen)
    {
        const int Draws = 20_000;
        var random = new Random(2);
        double[] logOdds = [.. Enumerable.Range(0, Count).Select(_ => 6 * random.NextDouble()).Order()];

        // What an earlier class left behind must not matter.
        double[] sums = [.. Enumerable.Range(0, SymmetricSums.Length(Count)).Select(_ => random.NextDouble())];
        SymmetricSums.Fill(Array.ConvertAll(logOdds, Math.Exp), chosen, sums);
        var counts = new long[Count];
        for (var draw = 0; draw < Draws; draw++)
        {
            var pick = -1;
            for (var wanted = chosen; wanted > 0; wanted--)
                counts[pick = SymmetricSums.PickFirst(sums, Count, wanted, pick + 1, random.NextDouble())]++;
        }

        var logTotal = LogTotals(logOdds)[chosen];
        Assert.All(counts, (count, term) =>
        {
            var logWith = logOdds[term] + LogTotals([.. logOdds[..term], .. logOdds[(term + 1)..]])[chosen - 1];
            Assert.True(Statistically.IsPlausible(count, Draws, Math.Exp(logWith - logTotal)), $"term {term}");
        });
    }

    private static double[] LogTotals(double[] logOdds)
    {
        double[] totals = [0, .. logOdds.Select(_ => double.NegativeInfinity)];
        foreach (var (i, log) in logOdds.Index())
        {
            for (var r = i + 1; r > 0; r--)
                totals[r] = LogMath.LogSumExp([totals[r], totals[r - 1] + log]);
        }

        return totals;
    }
}
