using ClassCoupler.Formats.Requests;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Http;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace ClassCoupler.Functions.Ui;

/// <summary>The page, and the one route that it needs beyond those of experiments.</summary>
internal sealed class UiRoutes(Intake intake)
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
        using var json = RequestDocument.Parse(await RequestBody.ReadAsync(request, request.Aborted()));
        var body = new Field(json.RootElement, "", new Faults());
        var settings = Catalog.BuiltIn.AllSettings.Where(setting => setting.Path == $"table.{setting.Name}").ToList();
        RequestReader.CheckShape(body, settings);
        var tables = await intake.TablesAsync(json.RootElement, request.Aborted());
        var outline = body.Faults.Count == 0 ? tables.Outline(body, NamesInTable.In(body, settings)) : null;
        return outline is null ? throw body.Faults.ToRefusal() : TypedResults.Ok(outline);
    }
}
