using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace ClassCoupler.Tests.Harness;

/// <summary>A page in the machine's own Chromium, which records its errors and any request that leaves its origin.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    public IPage Page => page;

    public ConcurrentQueue<string> Faults { get; } = new();

    /// <summary>Skips the test where there is no browser, unless CLASSCOUPLER_REQUIRE_BROWSER is set.</summary>
    public static async Task<Browser> OpenAsync(string address, string origin)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        var path = Environment.GetEnvironmentVariable("CLASSCOUPLER_BROWSER")
            ?? Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        const string Missing = "No Chromium was found on PATH or in CLASSCOUPLER_BROWSER.";
        Assert.SkipWhen(
            !File.Exists(path) && Environment.GetEnvironmentVariable("CLASSCOUPLER_REQUIRE_BROWSER") is null, Missing);
        Assert.True(File.Exists(path), Missing);

        var patience = (float)Eventually.Patience.TotalMilliseconds;
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Timeout = patience });
        var opened = new Browser(playwright, chromium, await chromium.NewPageAsync());
        Assertions.SetDefaultExpectTimeout(patience);
        opened.Page.SetDefaultTimeout(patience);
        opened.Watch(origin);
        await opened.Page.GotoAsync(address);
        return opened;
    }

    /// <summary>
    /// Checks that nothing sticks out sideways, wide or narrow. CLASSCOUPLER_SCREENSHOTS names a folder for pictures.
    /// </summary>
    public async Task AssertFitsAsync(string name)
    {
        foreach (var width in (int[])[375, 1360])
        {
            await page.SetViewportSizeAsync(width, 900);
            await page.EvaluateAsync("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
            if (Environment.GetEnvironmentVariable("CLASSCOUPLER_SCREENSHOTS") is { } folder)
                await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{width}.png"), FullPage = true });
            foreach (var frame in page.Frames)
            {
                Assert.Equal(
                    0,
                    await frame.EvaluateAsync<int>(
                        "() => document.documentElement.scrollWidth - document.documentElement.clientWidth"));
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    private void Watch(string origin)
    {
        page.PageError += (_, error) => Faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            // The browser also logs the refusals that the tests ask for.
            if (message.Type == "error" && !message.Text.Contains("status of 40", StringComparison.Ordinal))
                Faults.Enqueue(message.Text);
        };
        page.Request += (_, request) =>
        {
            if (!request.Url.Replace("blob:", "", StringComparison.Ordinal).StartsWith(origin, StringComparison.Ordinal))
                Faults.Enqueue($"A request went to {request.Url}");
        };
    }
}
