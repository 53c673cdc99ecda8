using System.Text.Json;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Tables;

/// <summary>Awkward files, from their bytes to the Bayes factor that quadrature gives for their data alone.</summary>
public sealed class KnownTableTests
{
    private const string Binomial = """ "model": "binomial", """;
    private const string Outcomes = Binomial + """ "nullValue": 0.5, "alternative": "greater", """;

    [Theory]
    [InlineData("average-below.xlsx", "", """ "columns": ["control", "treated"] """, 6.8242884, "row 9 (the mean), row 10")]
    [InlineData("std-dev-row.csv", "", """ "columns": ["control", "treated"] """, 6.8242884, "\"Std Dev\"")]
    [InlineData("total-first.csv", """ "nullValue": 10, """, """ "value": "w" """, -0.9439832, "\"Total\"")]
    [InlineData("two-headers-merged.xlsx", "", """ "value": "before", "group": "group" """, 0.0178608, null)]
    [InlineData("percent-picks-week.csv", "", """ "value": "rate", "group": "page" """, 0.0178608, "4.2% is 0.042")]
    [InlineData("currency-picks-order.csv", "", """ "value": "amount" """, 3.6318136, null)]
    [InlineData("strict.xlsx", "", """ "value": "w" """, 3.6318136, null)]
    [InlineData("footnote-long.csv", "", """ "value": "w", "group": "g" """, 0.0178608, "Source: lab book")]
    [InlineData("footnote-wide.xlsx", "", """ "columns": ["before", "after"] """, -0.4937788, "Source: lab book")]
    [InlineData("footnote-totals.csv", Binomial, """ "totals": ["sales", "visits"] """, -1.1235981, "Source: analytics")]
    [InlineData("qualtrics.csv", "", """ "value": "Q1", "group": "cond" """, 0.0178608, "Rows 1 to 3")]
    [InlineData("surveymonkey.csv", "", """ "value": "How much?", "group": "Group" """, 0.0178608, "Rows 1 to 2")]
    [InlineData("dot-missing.csv", "", """ "group": "g" """, 6.9530623, "1 missing value")]
    [InlineData("code-999.csv", "", """ "group": "g", "missing": [999] """, 6.9530623, "1 missing value")]
    [InlineData("labelled-outcome.csv", Outcomes, """ "success": "Correct" """, 0.1538726, null)]
    [InlineData("count-column.csv", Binomial, """ "value": "cured", "group": "arm", "count": "Count" """, 7.3969769, null)]
    [InlineData("daily-totals.csv", Binomial, """ "group": "arm" """, -1.0456372, "Added up")]
    [InlineData(
        "ToothGrowth.csv",
        "",
        """ "value": "len", "group": "supp", "levels": ["OJ", "VC"], "where": ["dose<2", "len!=4.2"] """,
        1.8114576,
        "Kept 39 of 60 rows")]
    public void The_Bayes_factor_is_that_of_the_data_alone(string file, string fields, string table, double logFactor, string? warning)
    {
        var result = Run(file, fields, table);

        Assert.Equal(logFactor, result.LogBayesFactor, 1e-4);
        if (warning is not null)
            Assert.Contains(warning, string.Join(' ', result.Warnings));
    }

    [Theory]
    [InlineData("two-headers-years.xlsx", "", """ "value": "Sales" """, "could be column \"2023\" or \"2024\"")]
    [InlineData("percent-picks-week.csv", "", """ "group": "page" """, "\"week\", \"rate\"")]
    [InlineData("labelled-outcome.csv", Outcomes, "", "table.success: missing")]
    public void What_is_unclear_is_refused(string file, string fields, string table, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Run(file, fields, table)).Message);

    [Theory]
    [InlineData("count-column.csv", Binomial, """ "value": "cured", "group": "arm" """, "count-column")]
    [InlineData("shuffled-pairs.csv", """ "paired": true, """, """ "value": "y", "group": "time" """, "pairs-disagree")]
    public void A_caution_reaches_the_result(string file, string fields, string table, string code) =>
        Assert.Contains(code, Run(file, fields, table).Cautions.Select(caution => caution.Code));

    private static Result Run(string file, string fields, string table)
    {
        var json = $$$"""{"seed": 1, "draws": 100, {{{fields}}} "table": {"file": "{{{file}}}", {{{table}}}}}""";
        var reader = new TableReader { OpenFile = name => File.OpenRead(Path.Combine(AppContext.BaseDirectory, "data", name)) };
        var request = RequestReader.Read(JsonElement.Parse(json, RequestReader.JsonOptions), reader);
        return new LocalRun(Experiment.Prepare(request)) { Threads = 1 }.Run();
    }
}
