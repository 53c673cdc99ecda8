using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Tests.Reports;

public sealed class ReportTests
{
    private const string Hostile = "=</title></pre><script>alert(1)</script>\"'&^{2}\u001B[31m\uFFFF";

    [Theory]
    [InlineData(Results.TwoGroups, 20_000)]
    [InlineData(Results.TwoGroups, 1)]
    [InlineData(Results.TwoGroups + """, "variances": "separate" """, 1000)]
    [InlineData(Results.TwoGroups + """, "nullInterval": [null, -0.2]""", 1)]
    [InlineData(""" "groups": [{"n": 1e9, "mean": 0.2, "sd": 1}], "nullInterval": [-0.2, 0.2]""", 1000)]
    [InlineData(""" "groups": [{"n": 1e10, "mean": 0, "sd": 1}]""", 100)]
    [InlineData(""" "groups": [{"n": 1e9, "mean": 1e9, "sd": 1e3}]""", 1000)]
    [InlineData(""" "groups": [{"n": 2, "mean": 1e-60, "sd": 1e-60}]""", 1000)]
    [InlineData(
        """ "groups": [{"n": 9, "mean": 1e60, "sd": 1e60}, {"n": 9, "mean": 0, "sd": 1e60}, {"n": 9, "mean": 0, "sd": 1e60}]""",
        1)]
    [InlineData(
        """ "model": "binomial", "groups": [{"successes": 0, "trials": 9}, {"successes": 9, "trials": 9}], "alternative": "greater" """,
        1000)]
    [InlineData(
        """ "model": "poisson", "groups": [{"values": [0]}], "nullValue": 2, "prior": {"rate": {"family": "gamma", "shape": 0.01, "rate": 1}}""",
        1000)]
    [InlineData("""
        "model": "studentT", "groups": [{"values": [1, 2, 3, 40]}],
        "prior": {"mean": {"family": "normal", "mean": 0, "variance": 9}, "variance": {"family": "inverseGamma", "shape": 1, "scale": 1}}
        """, 1000)]
    public void Every_model_at_any_magnitude_gets_three_plots_that_fit_their_frames(string request, int draws)
    {
        var result = Results.Of(request, draws);
        var html = Html(result);

        var plots = Plots(html);
        Assert.Equal(3, plots.Count);
        Assert.All(plots, plot => Assert.True(plot.Descendants().Count(element => element.Name.LocalName == "text") >= 3));
        Assert.All(
            plots.Descendants()
                .Attributes().Where(attribute => attribute.Name.LocalName is "x" or "y" or "cx" or "cy" or "width" or "height"),
            attribute => Assert.InRange((double)attribute, 0, 480));
        Assert.DoesNotMatch(@"NaN|Infinity|<script|src=|href=""(?!data:)|url\(", html);
        Assert.Equal(html, Html(Result.FromJson(result.ToJson())));
    }

    [Fact]
    public void The_stem_is_as_high_as_the_null_is_probable()
    {
        var result = Results.Of(Results.TwoGroups);

        var plot = Plots(Html(result))[0];

        double HeightOf(string label) => double.Parse(
            plot.Descendants().Last(element => element.Name.LocalName == "text" && element.Value == label)
                .Attribute("transform")!.Value.Split(',', ')')[1],
            CultureInfo.InvariantCulture);
        var dot = (double)plot.Descendants().Single(element => element.Name.LocalName == "ellipse").Attribute("cy")!;
        Assert.Equal(result.NullProbability, (HeightOf("0%") - dot) / (HeightOf("0%") - HeightOf("100%")), 0.04);
    }

    [Fact]
    public void The_slab_plot_holds_the_Bayes_factors_of_requests_with_those_slabs()
    {
        var points = Sensitivity.Of(Results.Of(Results.TwoGroups, draws: 10), Catalog.BuiltIn, TestContext.Current.CancellationToken);

        Assert.Equal(7, points.Count);
        Assert.All(points, point => Assert.Equal(
            Results.Of(
                $$$"""{{{Results.TwoGroups}}}, "prior": {"effectSize": {"family": "cauchy", "scale": {{{point.Factor * Math.Sqrt(0.5)}}}}}""",
                draws: 10).LogBayesFactor,
            point.LogBayesFactor ?? double.NaN,
            1e-9));
        Assert.Contains("Which hypothesis is favoured depends on the width", Sensitivity.InWords(points));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Names_stay_text_and_the_request_reads_back(int groups)
    {
        var list = JsonSerializer.Serialize(
            Enumerable.Range(0, groups).Select(i => new { name = Hostile, values = new[] { i, -2.5, 4 } }));
        var result = Results.Of($"\"groups\": {list}", draws: 200) with { Warnings = [Hostile] };

        var html = Html(result);

        Assert.DoesNotMatch("<script|\u001B|\"(row|col)\">=", html);
        Assert.Contains("&lt;script&gt;alert(1)", html);
        var request = WebUtility.HtmlDecode(
            Regex.Match(html, "<pre id=\"request\">(.*?)</pre>", RegexOptions.Singleline).Groups[1].Value);
        Assert.Equal(result.Request.ToJson(), RequestReader.Read(Encoding.UTF8.GetBytes(request)).ToJson());
    }

    [Theory]
    [InlineData("\"keepDraws\": true", "\"keepDraws\": true, \"retired\": 1")]
    [InlineData("\"sd\": 8.26602866", "\"sd\": 1e-150")]
    [InlineData("\"scale\": 0.7071067811865476", "\"scale\": 1e-20")]
    public void A_stored_result_opens_although_todays_checks_would_refuse_its_request(string field, string stored)
    {
        var json = Encoding.UTF8.GetString(Results.Of(Results.TwoGroups, draws: 10).ToJson())
            .Replace(field, stored, StringComparison.Ordinal);

        var result = Result.FromJson(Encoding.UTF8.GetBytes(json));

        Assert.Throws<RefusalException>(() => RequestReader.Read(result.Request.Json));
        Assert.Contains("Weak evidence that the means differ", Html(result));
        Assert.Contains("Weak evidence that the means differ", TextSummary.Of(result));
        Assert.Contains("could not be computed for other widths", Html(result));
        Assert.Contains("VC | OJ", JobRow.Of(result, Catalog.BuiltIn));
    }

    [Fact]
    public void A_width_that_fails_is_shown_as_missing()
    {
        // Widened, this prior passes the most by which its variance may exceed the data's.
        var html = Html(Results.Of("""
            "groups": [{"n": 9, "mean": 1, "sd": 1}],
            "prior": {"mean": {"family": "normal", "mean": 0, "variance": 1e149}, "variance": {"family": "fixed", "value": 1}}
            """));

        Assert.Contains("It is missing at 4 or 8 times the width", html);
        Assert.Equal(2, Plots(html)[1].Descendants().Count(element => element is { Name.LocalName: "text", Value: "missing" }));
        Assert.DoesNotContain("NaN", html);
    }

    [Fact]
    public void The_slab_plot_for_rates_says_that_it_moves_the_prior()
    {
        var html = Html(Results.Of(""" "model": "binomial", "groups": [{"successes": 3, "trials": 9}, {"successes": 5, "trials": 9}]"""));

        Assert.Contains("moved toward the pooled rate of these data", html);
        Assert.DoesNotContain("moved toward", Html(Results.Of(Results.TwoGroups)));
    }

    [Fact]
    public void A_failed_check_is_announced()
    {
        var result = Results.Of(Results.TwoGroups, draws: 10);

        Assert.DoesNotContain(Check.Failure, Html(result));
        Assert.Contains(Check.Failure, Html(result with { Check = new Check(1e-9, Passed: false) }));
    }

    private static string Html(Result result) =>
        Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));

    private static List<XElement> Plots(string html) =>
        [.. Regex.Matches(html, "<svg.*?</svg>", RegexOptions.Singleline).Select(match => XElement.Parse(match.Value))];
}
