using System.Text;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Tests.Reports;

public sealed class IntervalNullTests
{
    private const string OneGroup = """ "groups": [{"n": 20, "mean": 100.5, "sd": 1}], "nullValue": 100 """;

    [Theory]
    [InlineData(Results.TwoGroups, "[-0.2, 0.3]", "twoSided", "of \"VC\" − \"OJ\" between -0.2 and 0.3?", "below -0.2 or above 0.3")]
    [InlineData(Results.TwoGroups, "[-0.2, 0.3]", "less", "between -0.2 and 0.3, or below -0.2?", "below -0.2")]
    [InlineData(Results.TwoGroups, "[null, -0.2]", "greater", "at most -0.2?", "above -0.2")]
    [InlineData(OneGroup, "[0.2, null]", "twoSided", "Is the effect size, measured from 100, at least 0.2?", "below 0.2")]
    public void The_words_speak_of_the_interval(string data, string interval, string alternative, string question, string outside)
    {
        var result = Results.Of($$"""{{data}}, "nullInterval": {{interval}}, "alternative": "{{alternative}}" """, draws: 2_000);

        var findings = Result.FromJson(result.ToJson()).Describe(Catalog.BuiltIn);

        Assert.EndsWith(question, findings.Question);
        Assert.Equal($"the effect size is {outside}", findings.Alternative);
        Assert.Equal("effectSize", JobRow.Of(result, Catalog.BuiltIn)[JobRow.Headings.ToList().IndexOf("parameter")]);
        Assert.DoesNotMatch("means are equal|means differ|no difference|of the atom", Html(result));
    }

    [Theory]
    [InlineData("[-0.2, 0.2]", false)]
    [InlineData("[-1000, 1000]", false)]
    [InlineData("[40, null]", true)]
    public void The_plot_shades_the_interval_or_says_that_it_lies_far_off(string interval, bool isFar)
    {
        var html = Html(Results.Of($$"""{{Results.TwoGroups}}, "nullInterval": {{interval}}""", draws: 2_000));

        var posterior = html[html.IndexOf("<svg", StringComparison.Ordinal)..html.IndexOf("</svg>", StringComparison.Ordinal)];
        Assert.Equal(!isFar, posterior.Contains("fill:rgb(194,84,10)", StringComparison.Ordinal));
        Assert.Equal(isFar, html.Contains("The band lies far beyond the axis", StringComparison.Ordinal));
        Assert.DoesNotMatch("NaN|Infinity", html);
    }

    [Fact]
    public void Many_tests_speak_of_the_interval_too_and_keep_their_estimates()
    {
        var result = Results.Of(
            $$""" "tests": [{"name": "a", {{Results.TwoGroups}} }, {"name": "b", {{Results.TwoGroups}} }], "nullInterval": [-0.2, 0.3]""",
            draws: 500);

        Assert.Contains("The probability that the effect size is below -0.2 or above 0.3", Html(result));
        Assert.All(result.Terms!, test => Assert.InRange(test.Standardised!.Median, -0.6, -0.4));
    }

    private static string Html(Result result) =>
        Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));
}
