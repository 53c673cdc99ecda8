using System.Text;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Wrappers.Growing;

namespace ClassCoupler.Tests.Wrappers;

public sealed class SequentialTableTests
{
    private const string Sequential = "'sequential': true";

    [Theory]
    [InlineData("mtcars.csv", "'value': 'qsec', 'group': 'am', 'levels': [1, 0]", "'alternative': 'less'")]
    [InlineData("mtcars.csv", "'value': 'mpg', 'group': 'cyl', 'levels': [4, 6, 8]", "'model': 'normal'")]
    [InlineData("mtcars.csv", "'value': 'gear'", "'nullValue': 3.5")]
    [InlineData("mtcars.csv", "'columns': ['drat', 'wt']", "'paired': true")]
    [InlineData("mtcars.csv", "'value': 'am', 'group': 'vs', 'levels': [0, 1]", "'model': 'binomial'")]
    [InlineData("mtcars.csv", "'value': 'mpg', 'predictors': ['wt', 'hp']", "'model': 'regression'")]
    [InlineData("mtcars.csv", "'columns': ['mpg', 'wt']", "'model': 'correlation'")]
    [InlineData("mtcars.csv", "'value': 'gear', 'categories': [3, 4, 5], 'group': 'am', 'levels': [0, 1]", "'model': 'multinomial'")]
    [InlineData("sleep.csv", "'value': 'extra', 'group': 'group', 'levels': [2, 1], 'pairBy': 'ID'", "'paired': true")]
    [InlineData(
        "daily-conversions.csv", "'totals': ['conversions', 'visitors'], 'group': 'page', 'levels': ['new', 'old']", "'model': 'binomial'")]
    public void Each_point_equals_a_run_on_that_many_rows(string file, string table, string fields)
    {
        var lines = Reading.Sample(file).TrimEnd().Split('\n');
        var points = PointsOf(Asked.Run(string.Join('\n', lines), table, $"{fields}, {Sequential}"));

        Assert.Equal(
            Enumerable.Range(1, lines.Length - 1)
                .Select(n => new SequentialPoint(n, Asked.LogBayesFactor(string.Join('\n', lines[..(n + 1)]), table, fields))),
            points);
        Assert.True(points[0].LogBayesFactor is null && points.Count(point => point.LogBayesFactor is not null) >= 9);
    }

    [Fact]
    public void A_group_that_has_yet_to_appear_gives_no_point_rather_than_another_question()
    {
        var points = PointsOf(Asked.Run("x,g\n1,a\n3,a\n2,a\n5,b\n6,b\n4,c", "'group': 'g'", Sequential));

        Assert.Equal([6], points.Where(point => point.LogBayesFactor is not null).Select(point => point.N));
    }

    [Fact]
    public void Pairs_in_order_count_once_their_partners_have_come()
    {
        const string Table = "'value': 'extra', 'group': 'group'";
        var csv = Reading.Sample("sleep.csv");

        Assert.Equal(
            PointsOf(Asked.Run(csv, $"{Table}, 'pairBy': 'ID'", $"'paired': true, {Sequential}")),
            PointsOf(Asked.Run(csv, Table, $"'paired': true, {Sequential}")));
    }

    [Fact]
    public void Only_rows_that_are_used_count_and_a_repeated_one_counts_once()
    {
        const string Csv = "x,keep,times\n1,y,2\n9,n,1\nNA,y,1\n4,y,3\n2,y,1";

        var points = PointsOf(Asked.Run(Csv, "'value': 'x', 'where': ['keep=y'], 'count': 'times'", Sequential));

        Assert.Equal(
            [new(1, null), new(2, Asked.LogBayesFactor("x\n1\n1\n4\n4\n4", "")), new(3, Asked.LogBayesFactor("x\n1\n1\n4\n4\n4\n2", ""))],
            points);
    }

    [Fact]
    public void A_long_table_is_sampled_up_to_its_last_row()
    {
        string[] lines = ["x,g", .. Enumerable.Range(0, 70_000).Select(i => $"{Math.Sin(i * 0.7):0.###},{"ab"[i % 2]}")];
        var request = Asked.Read(string.Join('\n', lines), "'group': 'g'", Sequential);
        var result = Asked.Run(request);
        var points = PointsOf(result);

        Assert.Equal((400, new SequentialPoint(70_000, result.LogBayesFactor)), (points.Length, points[^1]));
        Assert.All((SequentialPoint[])[points[250], points[380]], point =>
            Assert.Equal(Asked.LogBayesFactor(string.Join('\n', lines[..((int)point.N + 1)]), "'group': 'g'"), point.LogBayesFactor));
        Assert.Equal(result.ToJson(), Asked.Run(RequestReader.Read(request.ToJsonWithNotes())).ToJson());
    }

    [Fact]
    public void Values_that_were_read_as_a_stream_give_the_points_of_the_same_table()
    {
        string[] values = [.. Enumerable.Range(0, 90_000).Select(i => $"{Math.Sin(i * 0.7):0.0000000000}")];
        var json = $$"""{"sequential": true, "draws": 10, "groups": [{"values": [{{string.Join(',', values)}}]}]}""";
        using var streamed = StreamedRequest.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)));

        var points = PointsOf(Asked.Run(RequestReader.Read(streamed.Root, lists: streamed.Lists)));

        Assert.NotNull(streamed.Lists);
        Assert.Equal(PointsOf(Asked.Run($"x\n{string.Join('\n', values)}", "", Sequential)), points);
    }

    [Fact]
    public void Totals_whose_rows_are_groups_are_refused()
    {
        var refusal = Assert.Throws<RefusalException>(
            () => Asked.Read("successes,trials\n3,9\n4,9\n1,9", "", $"'model': 'binomial', {Sequential}"));

        Assert.StartsWith("sequential: each row of these totals is a group of its own.", refusal.Message);
    }

    [Fact]
    public void The_points_are_in_the_summary_the_report_and_a_table_of_their_own()
    {
        var result = Asked.Run(Reading.Sample("mtcars.csv"), "'value': 'qsec', 'group': 'am'", Sequential);

        var lines = Encoding.UTF8.GetString(ResultCsv.Sequential.Of(result, Catalog.BuiltIn)).TrimEnd().Split('\n');
        var report = Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));

        Assert.Equal(["n,logBayesFactor", "1,", $"32,{result.LogBayesFactor}"], [lines[0], lines[1], lines[^1]]);
        Assert.Contains("0.413 after 24 rows, 0.64 after 32 rows", TextSummary.Of(result));
        Assert.All((string[])["The Bayes factor after each row", "How much the prior matters"], title =>
            Assert.Contains($"aria-label=\"{title}\"", report));
    }

    private static SequentialPoint[] PointsOf(Result result) => SequentialPoint.Field.In(result.ToAnswer())!;
}
