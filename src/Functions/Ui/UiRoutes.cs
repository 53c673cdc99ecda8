using ClassCoupler.Formats.Requests;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Http;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace ClassCoupler.Functions.Ui;

/// <summary>The page, and the one route that it needs beyond those of experiments.</summary>
internal sealed class UiRoutes(Intake intake, MemoryBudget memory)
{
    [Function(nameof(GetUi))]
    public static IResult GetUi([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "ui")] HttpRequest request)
    {
        request.HttpContext.Response.Headers.ContentSecurityPolicy = UiPage.Policy;
        return TypedResults.Text(UiPage.Html, "text/html; charset=utf-8");
    }

    /// <summary>The page has no reader of its own, so it shows a table just as a run will read it.</summary>
    [Function(nameof(OutlineTable))]
    public async Task<IResult> OutlineTable(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "tables/outline")] HttpRequest request)
    {
        using var body = await RequestBody.ReadAsync(request, memory);
        return TypedResults.Ok(await intake.ReadAsync(body.Bytes, Outline, request.Aborted()));
    }

    private static TableOutline Outline(StreamedRequest json, TableReader tables)
    {
        var body = new Field(json.Root, "", new Faults());
        var settings = Catalog.BuiltIn.AllSettings.Where(setting => setting.IsOfTable).ToList();
        new Shape(settings).Check(body);
        var outline = body.Faults.Count == 0 ? tables.Outline(body, NamesInTable.In(body, settings)) : null;
        return outline ?? throw body.Faults.ToRefusal();
    }
}
