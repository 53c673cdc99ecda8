using System.Text;
using static Microsoft.Playwright.Assertions;

namespace ClassCoupler.Tests;

public class FurtherPriorRouteTests(SharedService shared) : SharedServiceTests(shared)
{
    [Theory]
    [InlineData("separate-variances", "difference")]
    [InlineData("equivalence", "effectSize")]
    [InlineData("informed", "difference")]
    [InlineData("rare-events", "difference")]
    public async Task Every_route_gives_the_same_bytes(string example, string tested)
    {
        var request = JsonNode.Parse(Repository.Read($"examples/{example}.json"))!.AsObject().With("draws", 2_000);
        await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}", "experiments": [{{request.ToJsonString()}}] }""");

        var inProcess = (await Tool.RunAsync(["run", Scratch.Write("request.json", request.ToJsonString()), "--json"])).Output;

        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.RunAsync($"{Id}-http", request)));
        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.ResultAsync($"{Id}-1")));
        await Api.EndAsync($"jobs/{Id}");
        Assert.Contains($",{tested},", (await Api.GetAsync($"jobs/{Id}/results.csv")).Text);
    }

    [Fact]
    public async Task The_form_offers_each()
    {
        await using var browser = await Browser.OpenAsync($"{Service.Url}/api/ui", Service.Url);
        var (page, report) = (browser.Page, browser.Page.FrameLocator("#report"));
        await page.GetByLabel("needs its key").FillAsync(Served.Key);
        await page.GetByText("Use this key").ClickAsync();

        await page.GetByLabel("paste cells").FillAsync("g,n,mean,sd\nsmall,10,14,10\nlarge,100,10,1\n");
        await page.GetByText("Prior and draws").ClickAsync();
        await page.Locator("#variances").SelectOptionAsync("separate");
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator(".verdict")).ToContainTextAsync("1.23 times as likely if the means are equal");

        await page.Locator("#nullInterval").GetByLabel("To").FillAsync("-0.2");
        await page.Locator("#effectSize select").SelectOptionAsync("studentT");
        await page.Locator("#effectSize").GetByLabel("Location").FillAsync("0.35");
        await page.Locator("#run").ClickAsync();
        await Expect(page.Locator("#form-error")).ToContainTextAsync("Use Cauchy with scale 0.707 for “Prior on the effect size”");
        await page.Locator("#variances").SelectOptionAsync("common");
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator("h1")).ToHaveTextAsync("Is the effect size of \"small\" − \"large\" at most -0.2?");
        await Expect(report.Locator("dl")).ToContainTextAsync("Student t on the effect size, with location 0.35");
        await browser.AssertFitsAsync("page-interval");

        await page.GetByLabel("paste cells").FillAsync("page,successes,trials\nnew,60,2000000\nold,20,2000000\n");
        await page.Locator("#model").SelectOptionAsync("binomial");
        await Expect(page.Locator("#preview")).ToContainTextAsync("trials");
        await page.Locator("#logOddsRatio").GetByLabel("Mean").FillAsync("0");
        await page.Locator("#logOddsRatio").GetByLabel("Variance").FillAsync("1");
        await page.Locator("#run").ClickAsync();
        await Expect(report.Locator(".verdict")).ToContainTextAsync("4,850 times as likely if the rates differ");
        await browser.AssertFitsAsync("page-log-odds");
        Assert.Empty(browser.Faults);
    }
}
