using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ClassCoupler.Tests;

public class BrowserTests(SharedService shared) : SharedServiceTests(shared)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task A_file_becomes_a_report_with_draws_to_download_and_can_be_found_again()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var page = browser.Page;
        await EnterKeyAsync(page, "wrong");
        await Expect(page.Locator("#key-note")).ToContainTextAsync("not accepted");
        await browser.AssertFitsAsync("page-empty");
        await EnterKeyAsync(page, Served.Key);

        await page.GetByLabel("Choose a CSV").SetInputFilesAsync(Repository.PathOf("examples/data/ToothGrowth.csv"));
        await Expect(page.Locator("#rows")).ToHaveTextAsync("60 rows of data");
        await page.Locator("#levels").GetByText("Reverse").ClickAsync();
        await page.Locator("#decimal").SelectOptionAsync("point");
        await page.GetByText("Prior and draws").ClickAsync();
        await page.Locator("#draws").FillAsync("20000");

        // As Microsoft's host answers while its worker restarts.
        await page.RouteAsync("**/report", route => route.FulfillAsync(new() { Status = 500 }), new() { Times = 1 });
        await page.Locator("#run").ClickAsync();

        var report = page.FrameLocator("#report");
        await Expect(report.Locator("h1")).ToHaveTextAsync("Do \"OJ\" and \"VC\" have the same mean?");
        await Expect(report.Locator(".verdict")).ToContainTextAsync("1.2 times as likely if the means differ");
        await Expect(report.GetByRole(AriaRole.Img)).ToHaveCountAsync(3);
        await browser.AssertFitsAsync("page-report");

        var id = new Uri(page.Url).Fragment[1..];
        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download the draws").ClickAsync());
        Assert.Equal(await Api.FileAsync(id, "draws.csv"), await File.ReadAllBytesAsync(await download.PathAsync()));

        await page.GotoAsync($"{Service.Url}/api/ui");
        await EnterKeyAsync(page, Served.Key);
        await Expect(page.Locator("#earlier li").First).ToBeVisibleAsync();
        await page.GetByRole(AriaRole.Link, new() { Name = id }).ClickAsync();
        await Expect(report.Locator("h1")).ToContainTextAsync("\"OJ\" and \"VC\"");
        Assert.Contains("status of 500", Assert.Single(browser.Faults));
    }

    [Fact]
    public async Task Pasted_tables_reach_each_model_and_their_text_stays_text()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var (page, report) = (browser.Page, browser.Page.FrameLocator("#report"));
        await EnterKeyAsync(page, Served.Key);

        await PasteAsync(page, $"page\tsuccesses\ttrials\n{Markup}\t200\t1000\nold\t100\t1000\n", "binomial");
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator("h1")).ToHaveTextAsync($"Do \"{Markup}\" and \"old\" have the same rate?");
        await Expect(report.Locator("dl")).ToContainTextAsync("Lift");
        await Expect(page.Locator("#preview")).ToContainTextAsync(Markup);
        Assert.Equal(0, await page.Locator("img").CountAsync() + await report.Locator("img").CountAsync());

        await PasteAsync(page, Repository.Read("examples/data/InsectSprays.csv"), "poisson");
        await page.Locator("#run").ClickAsync();
        await Expect(page.Locator("#form-error"))
            .ToContainTextAsync("For example, for rates around 10 a unit of exposure: shape 1 and rate 0.1 for “Prior on each rate”.");
        await Expect(page.Locator("#report")).ToBeHiddenAsync();
        await browser.AssertFitsAsync("page-refusal");
        await FillPriorAsync(page, "1", "0.1");
        await Expect(report.Locator("#pairs")).ToContainTextAsync("83.5%");
        await browser.AssertFitsAsync("page-groups");

        await PasteAsync(page, "after;before\n2,5;1\n4;2,5\n3;1\n9;6,5\n", "studentT");
        await page.Locator("#layout").SelectOptionAsync("wide");
        await page.GetByLabel("come in pairs").CheckAsync();
        await page.GetByLabel("Degrees of freedom").FillAsync("3");
        await FillPriorAsync(page, "0", "4", "1", "1");
        await Expect(report.Locator("h1")).ToHaveTextAsync("Is the mean of \"after − before\" equal to 0?");
        await Expect(report.Locator("dl")).ToContainTextAsync("3 degrees of freedom");
        Assert.Empty(browser.Faults);
    }

    [Fact]
    public async Task The_form_offers_regression_with_categories_and_interactions()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var (page, report) = (browser.Page, browser.Page.FrameLocator("#report"));
        await EnterKeyAsync(page, Served.Key);

        await PasteAsync(page, Repository.Read("examples/data/ToothGrowth.csv"), "regression");
        await page.GetByLabel("Response").SelectOptionAsync("len");
        await page.Locator("#predictors").GetByLabel("supp").CheckAsync();
        await page.Locator("#predictors").GetByLabel("dose").CheckAsync();
        await page.Locator("#predictors").GetByLabel("interactions").FillAsync("supp:dose");
        await page.Locator("#factors").GetByLabel("dose").CheckAsync();
        await page.Locator("#run").ClickAsync();

        await Expect(report.Locator("h1")).ToHaveTextAsync("Which terms have an effect on \"len\"?");
        await Expect(report.Locator("#terms")).ToContainTextAsync("supp=OJ:dose=2");
        await browser.AssertFitsAsync("page-regression");
        Assert.Empty(browser.Faults);
    }

    [Fact]
    public async Task A_refusal_names_the_pages_labels_and_leaves_the_tables_names_alone()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        await EnterKeyAsync(browser.Page, Served.Key);

        await PasteAsync(browser.Page, "x,g\n1,table.value\n2,prior.mean\n3,prior.mean\n", "normal");
        await browser.Page.GetByLabel("come in pairs").CheckAsync();
        await browser.Page.Locator("#run").ClickAsync();

        await Expect(browser.Page.Locator("#form-error")).ToHaveTextAsync(
            "The table: \"table.value\" has 1 row and \"prior.mean\" has 2 rows, so they cannot be paired in their order. "
            + "Name the column that identifies a pair with “Paired by”.");
    }

    [Fact]
    public async Task A_caution_stands_under_the_verdict_and_the_form_can_follow_its_advice()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var (page, report) = (browser.Page, browser.Page.FrameLocator("#report"));
        await EnterKeyAsync(page, Served.Key);

        await PasteAsync(page, CautionRouteTests.WithOutlier, "normal");
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator(".verdict + .caution")).ToContainTextAsync(
            "999 in row 6. If that is a code for a missing value, try 999 for “Codes for missing”.");
        await browser.AssertFitsAsync("page-caution");

        await page.GetByLabel("Codes for missing").FillAsync("999");
        await page.GetByLabel("Only rows where").FillAsync("y>4.3");
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator("dl")).ToContainTextAsync("a: n 5, mean 5.76");
        await Expect(report.Locator("dl")).ToContainTextAsync("b: n 5, mean 4.92");
        await Expect(report.Locator(".caution")).ToHaveCountAsync(0);
        Assert.Empty(browser.Faults);
    }

    [Fact]
    public async Task A_long_run_shows_its_progress_and_can_be_canceled()
    {
        var request = JsonNode.Parse("""{"groups": [{"values": [1, 2, 4]}], "draws": 1e9, "keepDraws": false}""")!;
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui#{Id}", Service.Url);
        await Api.PutAsync(Id, request);
        try
        {
            await EnterKeyAsync(browser.Page, Served.Key);
            await Expect(browser.Page.Locator("#status"))
                .ToHaveTextAsync(new System.Text.RegularExpressions.Regex(@"Running: [1-9][\d,]+ of 1,000,000,000 draws"));
            await browser.Page.Locator("#cancel").ClickAsync();

            await Expect(browser.Page.Locator("#status")).ToContainTextAsync("Canceled");
            Assert.Empty(browser.Faults);
        }
        finally
        {
            await Api.DeleteAsync(Id);
        }
    }

    [Fact]
    public async Task A_saved_report_needs_nothing_else_and_prints_on_a_few_pages()
    {
        await Tool.RunAsync(
            ["run", Repository.PathOf(
                "examples/data/PlantGrowth.csv"), "--group", "group", "--seed", "1", "--out", Scratch.FullName]);
        var address = new Uri(Scratch.PathOf("report.html")).AbsoluteUri;

        await using var browser = await Browser.OpenAsync(address, origin: address);

        await Expect(browser.Page.GetByRole(AriaRole.Img)).ToHaveCountAsync(3);
        await browser.AssertFitsAsync("report");
        var pdf = System.Text.Encoding.Latin1.GetString(await browser.Page.PdfAsync(new() { Format = "A4" }));
        Assert.InRange(pdf.Split("/Type /Page\n").Length - 1, 2, 4);
        Assert.Empty(browser.Faults);
    }

    [Fact]
    public async Task Many_outcomes_a_split_and_the_evidence_so_far_can_be_asked_for_and_downloaded()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var (page, report) = (browser.Page, browser.Page.FrameLocator("#report"));
        await EnterKeyAsync(page, Served.Key);
        await PasteAsync(page, Repository.Read("examples/data/mtcars.csv"), "normal");
        await page.Locator("#group").SelectOptionAsync("am");
        await page.GetByLabel("Evidence as the rows came in").CheckAsync();
        await page.Locator("#run").ClickAsync();
        await Expect(report.GetByRole(AriaRole.Img, new() { Name = "The Bayes factor after each row" })).ToBeVisibleAsync();
        await Expect(page.GetByText("Download sequential.csv")).ToBeVisibleAsync();
        await Expect(page.GetByText("Download terms.csv")).ToBeHiddenAsync();

        await page.GetByLabel("Evidence as the rows came in").UncheckAsync();
        await page.Locator("#each summary").ClickAsync();
        await page.Locator("#each").GetByLabel("mpg").CheckAsync();
        await page.Locator("#each").GetByLabel("qsec").CheckAsync();
        await page.Locator("#by").SelectOptionAsync("vs");
        await Expect(page.Locator("#value")).ToBeHiddenAsync();
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator("#terms")).ToContainTextAsync("qsec | 1");
        await browser.AssertFitsAsync("page-many");

        var download = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Download terms.csv").ClickAsync());
        var served = await Api.FileAsync(new Uri(page.Url).Fragment[1..], "terms.csv");
        Assert.Equal(served, await File.ReadAllBytesAsync(await download.PathAsync()));

        await page.Locator("#by").SelectOptionAsync("");
        await page.Locator("#each").GetByLabel("all").CheckAsync();
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator("h1")).ToHaveTextAsync("Which of the 10 tests have an effect?");
        Assert.Empty(browser.Faults);
    }

    private static async Task EnterKeyAsync(IPage page, string key)
    {
        await page.GetByLabel("needs its key").FillAsync(key);
        await page.GetByText("Use this key").ClickAsync();
    }

    private static async Task PasteAsync(IPage page, string table, string model)
    {
        await page.GetByLabel("paste cells").FillAsync(table);
        await page.Locator("#model").SelectOptionAsync(model);
    }

    private static async Task FillPriorAsync(IPage page, params string[] numbers)
    {
        foreach (var (i, number) in numbers.Index())
            await page.Locator("#slabs input").Nth(i).FillAsync(number);
        await page.Locator("#run").ClickAsync();
    }
}
