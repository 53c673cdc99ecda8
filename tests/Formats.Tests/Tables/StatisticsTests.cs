namespace ClassCoupler.Tests.Tables;

/// <summary>Rows of statistics are left out when two signs agree, and data that merely resemble them stay.</summary>
public sealed class StatisticsTests
{
    private const string One = "x\n10.1\n9.8\n10.4\n10\n9.7\n10.2\n";
    private const string Wide = "a,b\n10.1,11\n9.8,11.4\n10.4,10.9\n10,11.3\n9.7,11.1\n10.2,11.6\n";
    private const string Numbered = "id,a,b\n1,10.1,11\n2,9.8,11.4\n3,10.4,10.9\n4,10,11.3\n5,9.7,11.1\n6,10.2,11.6\n";
    private const string Coded = "id,a,b\ns1,10.1,11\ns2,9.8,11.4\ns3,10.4,10.9\ns4,10,11.3\ns5,9.7,11.1\ns6,10.2,11.6\n";
    private const string Named = "who,a,b\nAnna,10.1,11\nBob,9.8,11.4\nCarla,10.4,10.9\nDmitri,10,11.3\nEve,9.7,11.1\nFarid,10.2,11.6\n";
    private const string BlockA = "a,10.1\na,9.8\na,10.4\na,10\na,9.7\na,10.2\n";
    private const string BlockB = "b,11\nb,11.4\nb,10.9\nb,11.3\nb,11.1\nb,11.6\n";
    private const string A = "a: 10.1 9.8 10.4 10 9.7 10.2";
    private const string B = "b: 11 11.4 10.9 11.3 11.1 11.6";

    [Theory]
    [InlineData("Mean,10.03,11.22", "\"Mean\", the mean")]
    [InlineData("Mittelwert (g),10.0,11.2", "\"Mittelwert (g)\", the mean")]
    [InlineData("Moyenne,10,11", "\"Moyenne\", the mean")]
    [InlineData("Среднее значение,10.033,11.217", "\"Среднее значение\", the mean")]
    [InlineData("平均値,10.03,11.22", "\"平均値\", the mean")]
    [InlineData("Yhteensä,60.2,67.3", "\"Yhteensä\", the sum")]
    [InlineData("المجموع,60.2,67.3", "\"المجموع\", the sum")]
    [InlineData("Écart-type,0.26,0.26", "\"Écart-type\", the standard deviation")]
    [InlineData("S.D.,0.236,0.241", "\"S.D.\", the standard deviation")]
    [InlineData("SEM,0.105,0.108", "\"SEM\", the standard error")]
    [InlineData("Median,10.05,11.2", "\"Median\", the median")]
    [InlineData("N,6,6", "\"N\", the count")]
    [InlineData("Min,9.7,10.9", "\"Min\", the minimum")]
    [InlineData("Max.,10.4,11.6", "\"Max.\", the maximum")]
    [InlineData("Mean ± SD,10.03 ± 0.26,11.22 ± 0.26", "\"Mean ± SD\", the mean")]
    [InlineData("Total,,67.3", "\"Total\", the sum")]
    [InlineData("Cyfartaledd,10.03,11.22", "\"Cyfartaledd\", the mean")]
    [InlineData("Isamba,60.2,67.3", "\"Isamba\", the sum")]
    [InlineData(",10.03,11.22", "the mean")]
    public void A_row_with_a_label_is_left_out_below_or_above_the_data(string row, string named)
    {
        foreach (var table in (string[])[Numbered, Coded, Named])
        {
            Reading.Of(table + row, "columns=[a,b]").Gave($"{A} | {B}", $"Left out 1 row of statistics: row 8 ({named}).");
            Reading.Of(table.Insert(table.IndexOf('\n'), "\n" + row), "columns=[a,b]")
                .Gave($"{A} | {B}", $"Left out 1 row of statistics: row 2 ({named}).");
        }
    }

    [Theory]
    [InlineData(Wide + "\n10.03,11.22\n", "1 row of statistics: row 9 (the mean).")]
    [InlineData(Wide + ",\n10.0,11.2\n", "1 row of statistics: row 9 (the mean).")]
    [InlineData(Wide + "10.03,11.22\n0.26,0.26\n", "2 rows of statistics: row 8 (the mean), row 9 (the standard deviation).")]
    [InlineData(Wide + "\n9.7,10.9\n10.4,11.6\n", "2 rows of statistics: row 9 (the minimum), row 10 (the maximum).")]
    [InlineData(Wide + "\n10.03,11.22\n0.26,0.26\n2.57,2.35\n", "row 10 (the standard deviation), row 11.")]
    [InlineData(Wide + "\nMean,Mean\n10.03,11.22\n", "row 10 (the mean).")]
    [InlineData(Numbered + "CV,2.57,2.35\nMean,10.03,11.22\nVino,0.7,1.9\n", "row 9 (\"Mean\", the mean), row 10 (\"Vino\").")]
    [InlineData(Numbered + "\nMean,12.5,13.5\n", "1 row of statistics: row 9 (\"Mean\").")]
    [InlineData(Numbered + "\nSummary\nMean,10.03,11.22\nSource: the lab\n", "row 10 (\"Mean\", the mean). Left out 2 notes")]
    [InlineData("a,b,\n10.1,11\n9.8,11.4\n10.4,10.9\n10,11.3\n9.7,11.1\n10.2,11.6\n10.03,11.22,mean\n", "row 8 (\"mean\", the mean).")]
    [InlineData("a;b\n10,1;11\n9,8;11,4\n10,4;10,9\n10;11,3\n9,7;11,1\n10,2;11,6\n;\n10,033;11,217\n", "row 9 (the mean).")]
    [InlineData("a,b\n60.2,67.3\n\n10.1,11\n9.8,11.4\n10.4,10.9\n10,11.3\n9.7,11.1\n10.2,11.6\n", "row 2 (the sum).")]
    public void A_gap_or_a_second_such_row_is_a_sign_too(string table, string warning) =>
        Reading.Of(table, "columns=[a,b]").GaveWithWarning($"{A} | {B}", warning);

    [Theory]
    [InlineData(BlockA + BlockB + "Mean,10.63\n", "1 row")]
    [InlineData(BlockA + BlockB + "Mean a,10.03\nMean b,11.22\n", "2 rows")]
    [InlineData(BlockA + BlockB + "\na,10.03\nb,11.22\n", "2 rows")]
    [InlineData(BlockA + "a Total,60.2\n" + BlockB + "b Total,67.3\nGrand Total,127.5\n", "3 rows")]
    [InlineData(BlockA + "Mean,10.0\nSD,0.3\n" + BlockB + "Mean,11.2\nSD,0.3\n", "4 rows")]
    [InlineData(BlockA + "Isamba,60.2\n\n" + BlockB + "Isamba,67.3\n", "2 rows")]
    [InlineData(BlockA + ",10.03\n" + BlockB + ",11.22\n", "2 rows")]
    [InlineData("Summe,60.2\n" + BlockA + "Summe,67.3\n" + BlockB, "2 rows")]
    [InlineData("Total,127.5\n" + BlockA + BlockB + "Mean,10.63\n", "2 rows")]
    public void Statistics_of_groups_are_left_out(string rows, string count)
    {
        Reading.Of("g,x\n" + rows, "group=g").GaveWithWarning($"{A} | {B}", $"Left out {count} of statistics");
        Reading.Of("g,x\n" + rows).GaveWithWarning($"x: {A[3..]} {B[3..]}", $"Left out {count} of statistics");
    }

    [Theory]
    [InlineData("Total,2000,230,11.5%")]
    [InlineData("Alle,\"2,000\",230,")]
    [InlineData("Isamba,2000,230,")]
    [InlineData(",2000,230,")]
    [InlineData("Average,1000,115,11.5%")]
    public void A_total_of_totals_is_no_group(string row) => Reading
        .Of("page,visits,sales,rate\nnew,1010,130,12.9%\nold,990,100,10.1%\n" + row, "totals=[sales,visits] group=page", "binomial")
        .GaveWithWarning("new: successes=130 trials=1010 | old: successes=100 trials=990", "Left out 1 row of statistics: row 4");

    [Fact]
    public void A_share_below_outcomes_is_not_refused_as_one() => Reading
        .Of("id,won\n1,yes\n2,no\n3,yes\n4,yes\nMean,0.75\n", "value=won", "binomial")
        .Gave("won: 1 0 1 1", "Left out 1 row of statistics: row 6 (\"Mean\", the mean).");

    [Theory]
    [InlineData("x\n1\n5\n2\n4\n3\n", "x: 1 5 2 4 3")]
    [InlineData("x\n3\n4\n5\n3\n\n5\n", "x: 3 4 5 3 5")]
    [InlineData("x\n1.5\n2.5\n3.5\n\n2.5\n7.1\n0.2\n", "x: 1.5 2.5 3.5 2.5 7.1 0.2")]
    [InlineData("id,x\n1,9.5\n2,10.5\n3,10\n\n4,10\n", "x: 9.5 10.5 10 10")]
    [InlineData("id,x\ns1,9.51\ns2,10.53\ns3,10.02\ns4,10.02\n", "x: 9.51 10.53 10.02 10.02")]
    [InlineData("who,x\nAnna,9.5\nBob,10.5\nCarla,9.9\nDmitri,10.1\nZoe,10\n", "x: 9.5 10.5 9.9 10.1 10")]
    [InlineData("who,x\nAnna,4\nBob,9\nCarla,5\nMax,7\n", "x: 4 9 5 7")]
    [InlineData("id,who,x\n1,Anna,4\n2,Bob,9\n3,Carla,5\n4,Max,9\n", "x: 4 9 5 9")]
    [InlineData("state,x\nCA,2\nNY,4\nTX,6\nSD,2\n", "x: 2 4 6 2")]
    [InlineData("rating,x\naverage,3\npoor,1\naverage,2\ngood,5\ngood,4\naverage,3\n", "x: 3 1 2 5 4 3")]
    [InlineData("rating,x\npoor,1\npoor,2\ngood,5\ngood,4\naverage,3\naverage,3\naverage,2\n", "x: 1 2 5 4 3 3 2")]
    [InlineData("id,x,note\ns1,2,\ns2,4,\ns3,6,\ns4,4,mean imputed\n", "x: 2 4 6 4")]
    [InlineData("x,,,\n2,,Min,2\n4,,Max,6\n2,,,\n6,,,\n", "x: 2 4 2 6")]
    [InlineData("g,x\naa,5\naa,2\naa,9\nbb,7\nbb,2\nbb,4\nbb more,2\n", "x: 5 2 9 7 2 4 2")]
    [InlineData("g,x\na,2\na,4\nb,6\nb,4\nc,4\n", "x: 2 4 6 4 4")]
    public void A_value_that_happens_to_equal_a_statistic_stays(string table, string groups)
    {
        var reading = Reading.Of(table, "value=x");

        Assert.Equal(groups, reading.Text);
        Assert.DoesNotContain(reading.Warnings, warning => warning.Contains("statistic"));
    }

    [Fact]
    public void A_group_that_happens_to_be_the_sum_of_two_others_stays() => Reading
        .Of("dose,successes,trials\ncontrol,10,100\nlow,20,100\nhigh,30,200\n", model: "binomial")
        .GaveWithWarning(
            "control: successes=10 trials=100 | low: successes=20 trials=100 | high: successes=30 trials=200", "Row 4 equals the sum");

    [Fact]
    public void A_block_of_statistics_as_pandas_writes_it_is_left_out() => Reading
        .Of(Numbered + "count,6,6\nmean,10.0333,11.2167\nmin,9.7,10.9\n25%,9.85,11.025\n50%,10.05,11.2\nmax,10.4,11.6", "columns=[a,b]")
        .GaveWithWarning($"{A} | {B}", "Left out 6 rows of statistics");

    [Fact]
    public void A_word_among_codes_is_known_by_its_values() => Reading
        .Of("id,a,b\nUSA,10.1,11\nGBR,9.8,11.4\nDEU,10.4,10.9\nFRA,10,11.3\nITA,9.7,11.1\nESP,10.2,11.6\nSUM,60.2,67.3", "columns=[a,b]")
        .GaveWithWarning($"{A} | {B}", "row 8 (\"SUM\", the sum)");

    [Fact]
    public void Names_with_and_without_digits_make_no_pattern()
    {
        var rows = Enumerable.Range(0, 40).Select(i => $"{(i % 8 > 5 ? "loose" : $"pack{i}")} {(char)('a' + i % 26)},{i % 3},{i % 3}\n");

        Assert.Equal(40, Reading.Of("item,x,y\n" + string.Concat(rows), "value=x").Groups![0].Values!.Length);
    }

    [Theory]
    [InlineData(One + "10.0333\n", "value=x", "Row 8 equals the mean of other rows, and was read as data.")]
    [InlineData(Numbered + "Mittelwert,12.5,13.5\n", "value=a", "Row 8 is labelled \"Mittelwert\" and was read as data.")]
    [InlineData("g,x\n" + BlockA + BlockB + "\nTemperature,21.5\n", "value=x", "Row 15 is set off from the data")]
    [InlineData("g,n,mean,sd\na,10,5,1\nb,20,8,2\nCyfanswm,30,7,2.23\n", "", "has the size and the mean of the others together")]
    [InlineData(Named + "Mean,10.03,11.22\nVinous,0.7,1.9\n", "value=a", "Row 9 stands below a row of statistics")]
    public void A_row_with_one_sign_stays_with_a_warning(string table, string fields, string warning) =>
        Assert.Contains(warning, string.Join(' ', Reading.Of(table, fields).Warnings));

    [Fact]
    public void A_total_that_is_not_the_sum_is_refused_unless_it_goes_unused()
    {
        const string Table = "g,x\n" + BlockA + BlockB + "Total,99\n";

        Reading.Of(Table, "group=g").WasRefused("row 14 is labelled \"Total\", but is not the sum");
        Reading.Of(Table, "group=g levels=[a,b]").Gave($"{A} | {B}");
    }

    [Theory]
    [InlineData("Total,{0}\n")]
    [InlineData("\n,{0}\n")]
    [InlineData("Isamba,{0}\nSource: the lab, June\n")]
    [InlineData("Total,{0}\n\nSigned\nJo\nAl\nBo\nCy\nDi\nEd\nFe\nGi\nHo\nIa\nKa\nLu\nMo\nNi\nOz\n")]
    public void The_end_of_a_long_table_is_searched(string end)
    {
        int[] values = [.. Enumerable.Range(0, 30_000).Select(i => i * 7919 % 101)];
        var rows = string.Concat(values.Select((value, i) => $"s{i},{value}\n"));

        var reading = Reading.Of("id,x\n" + rows + end.Replace("{0}", $"{values.Sum()}"));

        reading.GaveWithWarning("x: " + string.Join(' ', values), "of statistics: row 3000");
    }

    [Theory]
    [InlineData("Subtotal")]
    [InlineData("Isamba")]
    [InlineData("")]
    public void Subtotals_are_found_in_the_middle_of_a_long_table(string label)
    {
        int[] values = [.. Enumerable.Range(0, 1500).Select(i => i * 7919 % 101)];
        var blocks = values.Select((value, i) => (Row: $"s{i},{value}\n", Value: value)).Chunk(500)
            .Select(block => $"{string.Concat(block.Select(row => row.Row))}{label},{block.Sum(row => row.Value)}\n");

        Reading.Of("id,x\n" + string.Concat(blocks)).GaveWithWarning("x: " + string.Join(' ', values), "3 rows of statistics: row 502");
    }
}
