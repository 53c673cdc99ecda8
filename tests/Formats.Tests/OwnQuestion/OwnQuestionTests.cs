using System.Text;
using System.Text.Json;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.OwnQuestion;

/// <summary>A question that the product has never heard of needs only to be in the catalog.</summary>
public sealed class OwnQuestionTests
{
    private const string Walk = "day,height\n1,10\n2,10.5\n3,NA\n4,12.5\n5,14\n";

    private static readonly Catalog Catalog = new([.. Catalog.BuiltIn.Kinds, new DriftKind()]);

    [Fact]
    public void It_goes_from_a_table_to_a_result_that_runs_again()
    {
        var result = Run(Read(Walk));

        // Four steps go a distance that is N(0, 4) without a drift, and N(0, 4 + 16) with one.
        Assert.Equal(Normal.PDFLn(0, Math.Sqrt(20), 4) - Normal.PDFLn(0, 2, 4), result.LogBayesFactor, 1e-12);
        Assert.True(result.Check.Passed);
        var drift = result.Parameters["drift"].GivenAlternative!;
        Assert.Equal(0.8, drift.Mean, 5 * drift.StandardError);
        Assert.Equal(1, result.Details["speed"].GetDouble());
        Assert.Equal((result with { Columns = null }).ToJson(), Run(RequestReader.Read(result.Request.Json, null, Catalog)).ToJson());
    }

    [Fact]
    public void Its_stored_result_becomes_a_summary_a_report_and_a_row()
    {
        var result = Result.FromJson(Run(Read(Walk)).ToJson());

        var summary = TextSummary.Of(result, Catalog);
        var report = Encoding.UTF8.GetString(new Report(result, Catalog).ToHtml(TestContext.Current.CancellationToken));

        Assert.All([summary, report], text => Assert.All(
            ["Does the walk drift?", "Weak evidence that it drifts", "All steps", "4 steps", "drift centred normal (sd 1)", "positions: "],
            part => Assert.Contains(part, text)));
        Assert.DoesNotContain("group", summary);
        Assert.Equal(3, report.Split("<svg").Length - 1);
        Assert.Equal("drift", JobRow.Of(result, Catalog)[JobRow.Headings.ToList().IndexOf("parameter")]);
    }

    [Fact]
    public void Its_declarations_give_its_checks_flags_form_and_schema()
    {
        var refusal = Assert.Throws<RefusalException>(
            () => Read("height\n10\n", new { drift = new { family = "centred", sd = -1 }, rate = 1 }));
        var flags = Catalog.AllSettings.SelectMany(Flag.Of).ToList();

        Assert.Equal(["prior.rate", "prior.drift.sd", "table"], refusal.Faults.Select(fault => fault.Path));
        Assert.Equal("a walk needs a step. Check --position.", refusal.Faults[^1].Message.In(new FlagNames(Catalog, "drift")));
        Assert.Equal("""{"family":"centred","sd":2}""", flags.Single(flag => flag.Name == "--drift-sd").Read(["2"])?.ToJsonString());
        Assert.Equal("The drift's standard deviation (default: 1)", flags.Single(flag => flag.Name == "--drift-sd").Help);
        Assert.Contains("Prior on the drift", FormDescription.Of(Catalog)[^1]!.ToJsonString());
        Assert.NotNull(RequestSchema.OfObject(Catalog.AllSettings, _ => [])["properties"]!["walk"]);
        Assert.Contains("speed", RequestSchema.OfResultFields(Catalog).Select(field => field.Name));
    }

    private static Request Read(string table, object? prior = null) => RequestReader.Read(
        JsonSerializer.SerializeToElement(
            new { model = "drift", table = new { content = Encoding.UTF8.GetBytes(table), position = "height" }, prior, seed = 1 }),
        new TableReader(),
        Catalog);

    private static Result Run(Request request) => new LocalRun(Experiment.Prepare(request)).Run();
}
