using MathNet.Numerics.Statistics;

namespace ClassCoupler.Tests.Tables;

/// <summary>Several rows of totals for one group.</summary>
public sealed class TotalsTests
{
    private const string Days = "day,arm,successes,trials\n1,a,10,200\n1,b,18,210\n2,a,12,190\n2,b,21,205\n";
    private const string Added = "a: successes=22 trials=390 | b: successes=39 trials=415";

    [Theory]
    [InlineData("")]
    [InlineData("3,a,0,0\n3,b,,0\n")]
    [InlineData("Total,a,22,390\nTotal,b,39,415\n")]
    [InlineData("Total,,61,805\n")]
    public void Counts_are_added_up(string more) =>
        Reading.Of(Days + more, "group=arm", "binomial").GaveWithWarning(Added, "Added up the totals of");

    [Fact]
    public void Means_and_spreads_are_pooled_as_the_values_would_be()
    {
        var random = new Random(5);
        double[][] parts = [.. ((int[])[7, 1, 30, 2])
            .Select(n => Enumerable.Range(0, n).Select(_ => 1e6 + n + random.NextDouble()).ToArray())];
        var rows = parts.Select(part => $"a,{part.Length},{part.Mean()},{(part.Length > 1 ? part.StandardDeviation() : null)}\n");
        double[] all = [.. parts.SelectMany(part => part)];

        var group = Assert.Single(Reading.Of("g,n,mean,sd\n" + string.Concat(rows)).Groups!);

        Assert.Equal(all.Length, group["n"]);
        Assert.Equal(all.Mean(), group["mean"]!.Value, 1e-9);
        Assert.Equal(all.StandardDeviation(), group["sd"]!.Value, 1e-9);
    }

    [Theory]
    [InlineData("binomial", Days + "3,a,9,5\n", "row 6, column \"successes\": \"9\" is too many for the row's trials")]
    [InlineData("binomial", Days + "3,c,0,0\n", "trials comes to 0 for the group \"c\"")]
    [InlineData("poisson", "arm,events,exposure\na,1,2\na,3,0\n", "row 3, column \"events\": \"3\" is too many")]
    [InlineData("normal", "arm,n,mean,sd\na,5,1,1\na,4,2,\n", "row 3, column \"sd\": the cell is missing")]
    public void A_fault_that_a_sum_would_hide_is_refused(string model, string table, string message) =>
        Reading.Of(table, "group=arm", model).WasRefused(message);
}
