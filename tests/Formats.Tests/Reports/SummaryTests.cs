using System.Text.RegularExpressions;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Questions.Words;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests.Reports;

public sealed class SummaryTests
{
    [Theory]
    [InlineData(
        Results.TwoGroups,
        """Do "VC" and "OJ" have the same mean\?""",
        "Weak evidence that the means differ",
        @"1\.2 times as likely if the means differ as if the means are equal",
        @"45\.5% that the means are equal\s+54\.5% that the means differ",
        """Difference, "VC" − "OJ" +-3\.\d\d \(95% interval -6\.\d\d to 0\.\d\d\) if the means differ""",
        "\"OJ\" beats \"VC\": 5\\d",
        "Cauchy on the effect size, with scale 0.707")]
    [InlineData(
        Results.TwoGroups + ", \"alternative\": \"greater\"",
        "or is that of \"VC\" higher",
        "Moderate evidence that the mean of \"VC\" is not higher",
        @"9\.9\d times as likely if there is no difference as if the mean of ""VC"" is higher",
        "^(?![^$]*equal)",
        @"Bayes factor +0\.1,",
        "\"OJ\" beats \"VC\": none of 20,000 draws")]
    [InlineData(
        """ "groups": [{"n": 10, "mean": -1.58, "sd": 1.229995483}], "alternative": "less", "prior": {"nullProbability": 0.9}""",
        "Very strong evidence that the mean is lower than 0",
        @"Bayes factor +34\.4,",
        @"20\.7% that the mean is not lower than 0")]
    [InlineData(
        """ "groups": [{"n": 5000, "mean": 1, "sd": 1}]""",
        @"1 in \d(\.\d)?e\+7\d\d that the mean is 0\s+over 99\.9% that the mean is not 0")]
    [InlineData(
        """ "groups": [{"n": 1e10, "mean": 0, "sd": 1}], "prior": {"nullProbability": 0.9999999999999999}""",
        @"over 99\.9% that the mean is 0\s+1 in \d(\.\d)?e\+2\d that",
        @"Effect size +\S+ \(95% interval -0\.0000[12]\d+ to 0\.0000[12]\d+\) if the mean is not 0",
        "4,096 more of the alternative alone")]
    [InlineData(
        """ "groups": [{"n": 9, "mean": 1000000000.58, "sd": 0.3}], "nullValue": 1000000000.1""",
        @"equal to 1,000,000,000\.1\?",
        @"1,000,000,000\.5\d\d \(95% interval 1,000,000,000\.\d{3} to 1,000,000,000\.\d{3}\)",
        @"mean 1,000,000,000\.580")]
    [InlineData(
        """ "model": "binomial", "groups": [{"name": "A", "successes": 200, "trials": 1000}, {"name": "B", "successes": 100, "trials": 1000}]""",
        "Extremely strong evidence that the rates differ",
        @"Lift, first / second − 1 +(0\.9|1\.0)\d",
        "\"A\" beats \"B\": all of 20,000 draws")]
    [InlineData(
        """ "groups": [{"n": 50, "mean": 0, "sd": 1}, {"n": 50, "mean": 3, "sd": 1}, {"n": 50, "mean": 0, "sd": 1}]""",
        @"Likeliest patterns +group 1 = group 3 \| group 2: [89]\d",
        @"group 1 = group 2: below 0\.1%")]
    [InlineData(
        """
        "groups": [{"name": "The usual care, as before", "n": 50, "mean": 0, "sd": 1},
            {"name": "The new drug at a low dose", "n": 50, "mean": 3, "sd": 1},
                   {"name": "The new drug at a high dose", "n": 50, "mean": 3, "sd": 1}]
        """,
        @"Likeliest patterns +#1 \| #2 = #3",
        "#3 The new drug at a high dose: n 50")]
    public void The_summary_says_what_was_found(string request, params string[] patterns)
    {
        var summary = TextSummary.Of(Results.Of(request));

        Assert.All(patterns, pattern => Assert.Matches(pattern, summary));
        Assert.DoesNotMatch(new Regex(@"(?<![\d.])(0|100)%|NaN|Infinity"), summary);
    }

    [Fact]
    public void A_caution_stands_under_the_verdict_with_its_flags_and_only_there()
    {
        var result = Results.Of(
            """ "groups": [{"n": 2000, "mean": 9.7, "sd": 1}, {"n": 2000, "mean": 10, "sd": 1}], "alternative": "greater" """);

        var paragraphs = TextSummary.Of(result).Split("\n\n");

        Assert.Matches("^Caution: .* try --alternative twoSided.$", paragraphs[2]);
        Assert.Single(paragraphs, paragraph => paragraph.Contains("twoSided", StringComparison.Ordinal));
        Assert.Contains("Caution (wrong-side): This test allows only higher", JobRow.Of(result, Catalog.BuiltIn)[^1]);
    }

    [Theory]
    [InlineData(1234.5678, 0.03, "1,234.57")]
    [InlineData(1234.5678, 30, "1,235")]
    [InlineData(-0.0004, 0.1, "-0.0004")]
    [InlineData(1.23456e-60, 2e-63, "1.235e-60")]
    [InlineData(1.23456e60, 2e58, "1.23e+60")]
    public void A_number_keeps_its_digits_down_to_the_unit(double value, double unit, string text) =>
        Assert.Equal(text, Wording.ToUnit(value, unit));
}
