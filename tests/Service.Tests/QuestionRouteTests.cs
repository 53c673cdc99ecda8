using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ClassCoupler.Tests;

/// <summary>Groups that all differ, correlations and shares, on every route and on the page.</summary>
public class QuestionRouteTests(SharedService shared) : SharedServiceTests(shared)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Theory]
    [InlineData("chick-weights", "Which is highest")]
    [InlineData("stopping-distance", "there is a correlation")]
    [InlineData("hair-and-eyes", "<table id=\"counts\">")]
    [InlineData("peas", "the shares are as stated")]
    public async Task An_example_gives_the_same_bytes_on_every_route(string example, string inReport)
    {
        var request = JsonNode.Parse(Repository.Read($"examples/{example}.json"))!.AsObject().With("draws", 3_000);
        await Api.PutJobAsync(Id, [request.DeepClone()]);

        var (result, draws) = await Tool.RunInProcessAsync(request);

        Assert.Equal(result, await Api.RunAsync($"{Id}-http", request));
        Assert.Equal(draws, await Api.FileAsync($"{Id}-http", "draws.csv"));
        Assert.Contains(inReport, Encoding.UTF8.GetString(await Api.FileAsync($"{Id}-http", "report")));
        Assert.Equal(1, (int)(await Api.EndAsync($"jobs/{Id}"))["succeeded"]!);
        Assert.Equal(result, await Api.ResultAsync($"{Id}-1"));
    }

    [Fact]
    public async Task The_form_offers_each_and_their_text_stays_text()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var page = browser.Page;
        var report = page.FrameLocator("#report");
        await page.GetByLabel("needs its key").FillAsync(Served.Key);
        await page.GetByText("Use this key").ClickAsync();

        await PasteAsync(page, $"area,yes,{Markup},Total\nnorth,12,30,42\nsouth,25,24,49\nwest,9,31,40\n", "multinomial");
        await RunAsync(page, "Do the 3 groups have the same shares of the 2 categories?");
        await Expect(report.Locator("#counts")).ToContainTextAsync(Markup);
        Assert.Equal(0, await page.Locator("img").CountAsync() + await report.Locator("img").CountAsync());
        await browser.AssertFitsAsync("page-cross-table");

        await PasteAsync(page, "pea,seeds\nround,423\nwrinkled,133\n", "multinomial");
        await page.Locator("#layout").SelectOptionAsync("groupsAcross");
        await page.GetByLabel("Stated shares").FillAsync("3, 1");
        await RunAsync(page, "Do the 2 categories have the stated shares?");
        await Expect(report.Locator("#counts")).ToContainTextAsync("0.75");

        await PasteAsync(page, "a,b\n1,2\n2,1\n3,4\n4,3\n", "correlation");
        await page.Locator("#alternative").SelectOptionAsync("greater");
        await RunAsync(page, "Is the correlation of \"a\" and \"b\" zero, or positive?");
        await browser.AssertFitsAsync("page-correlation");

        await PasteAsync(page, "y,g\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"{i * 37 % 11},group {i % 50}\n")), "normal");
        await page.Locator("#group").SelectOptionAsync("g");
        await page.Locator("#alternative").SelectOptionAsync("allDiffer");
        await RunAsync(page, "Do the 50 groups have the same mean?");
        await browser.AssertFitsAsync("page-50-groups");
        Assert.Empty(browser.Faults);
    }

    /// <summary>The form is built anew once the table has been outlined.</summary>
    private static async Task PasteAsync(IPage page, string table, string model)
    {
        await page.GetByLabel("paste cells").FillAsync(table);
        await Expect(page.Locator("#rows")).ToHaveTextAsync($"{table.Count(c => c == '\n') - 1} rows of data");
        await page.Locator("#model").SelectOptionAsync(model);
    }

    private static async Task RunAsync(IPage page, string question)
    {
        await page.Locator("#run").ClickAsync();
        await Expect(page.FrameLocator("#report").Locator("h1")).ToHaveTextAsync(question);
    }
}
