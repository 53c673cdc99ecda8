using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ClassCoupler.Tests;

public sealed class CommandLineTests(SharedService shared) : SharedServiceTests(shared)
{
    private static readonly (string, string?) WithKey = ("CLASSCOUPLER_KEY", Served.Key);

    private string QuickFile => Scratch.Write("quick.json", Samples.Quick().ToJsonString());

    [Fact]
    public async Task A_run_through_a_local_service_writes_the_same_files_and_leaves_nothing_behind()
    {
        var temp = Directory.CreateDirectory(Scratch.PathOf("temp"));
        using var tool = new Tool(
            ["run", QuickFile, "--service", "local", "--out", Scratch.PathOf("out")], ("TMPDIR", temp.FullName));
        HashSet<int> children = [];
        await Eventually.TrueAsync(() =>
        {
            children.UnionWith(Processes.Descendants(tool.Process.Id));
            return tool.Process.HasExited;
        });

        Assert.True(await tool.ExitAsync() == 0, tool.Error);
        var inProcess = await Tool.RunInProcessAsync(Samples.Quick());
        Assert.Equal(inProcess.Result, await File.ReadAllBytesAsync(Scratch.PathOf("out/result.json")));
        Assert.Equal(inProcess.Draws, await File.ReadAllBytesAsync(Scratch.PathOf("out/draws.csv")));
        Assert.True(children.Count >= 3 || !OperatingSystem.IsLinux());
        Assert.DoesNotContain(children, Processes.IsAlive);
        Assert.Empty(temp.GetDirectories("local-host-*"));
    }

    [Fact]
    public async Task Killing_the_tool_ends_the_host_the_worker_and_Azurite()
    {
        await using var service = await Served.StartAsync(Scratch);
        int[] family = [service.HostId, service.WorkerIds.Single(), service.AzuriteId];
        Assert.All(family, id => Assert.True(Processes.IsAlive(id)));

        service.Tool.Process.Kill();

        await Eventually.TrueAsync(() => !family.Any(Processes.IsAlive));
        Assert.False(File.Exists(Scratch.PathOf("service.json")));
    }

    [Fact]
    public async Task Serve_prints_its_addresses_guards_its_folder_and_port_and_stops_cleanly()
    {
        await using var service = await Served.StartAsync(Scratch, null, ("CLASSCOUPLER_KEY", null));
        using var keyless = new Api(service.Url, key: null);
        (await keyless.GetAsync("experiments")).AssertStatus(HttpStatusCode.OK);

        var sameFolder = await Tool.RunAsync(["serve", "--port", "0", "--data-dir", Scratch.FullName]);
        var samePort = await Tool.RunAsync(
            ["serve", "--port", $"{new Uri(service.Url).Port}", "--data-dir", Scratch.PathOf("other")]);
        Assert.Equal((1, 1), (sameFolder.Status, samePort.Status));
        Assert.StartsWith("Another service is using the data folder", sameFolder.Error);
        Assert.StartsWith($"Port {new Uri(service.Url).Port} cannot be used", samePort.Error);
        Assert.True(File.Exists(Scratch.PathOf("service.json")));

        Assert.True(await service.StopAsync() == 0 || OperatingSystem.IsWindows());
        Assert.Contains(service.Url, await service.Tool.Output);
        Assert.Contains(service.Storage, await service.Tool.Output);
    }

    [Fact]
    public async Task Serve_says_so_if_storage_refuses_its_key()
    {
        var wrongKey = Regex.Replace(Service.Storage, "AccountKey=[^;]+", "AccountKey=AAAA");

        var serve = await Tool.RunAsync(["serve", "--port", "0", "--data-dir", Scratch.FullName, "--storage", wrongKey]);

        Assert.Equal(1, serve.Status);
        Assert.Contains("Storage cannot be used: Server failed to authenticate", serve.Error);
    }

    [Fact]
    public async Task Without_Node_it_says_what_to_install()
    {
        var run = await Tool.RunAsync(["run", QuickFile, "--service", "local"], ("PATH", Scratch.FullName));

        Assert.Equal(1, run.Status);
        Assert.Contains("needs Node.js 20 or later", run.Error);
    }

    [Fact]
    public async Task A_bad_request_is_refused_before_anything_is_started()
    {
        var file = Scratch.Write("bad.json", Samples.Quick().With("draws", 0).ToJsonString());

        // Without a PATH, an attempt to start would fail in another way.
        var run = await Tool.RunAsync(["run", file, "--service", "local"], ("PATH", Scratch.FullName));

        Assert.Equal(2, run.Status);
        Assert.StartsWith("draws: ", run.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("/api/")]
    public async Task A_run_through_an_address_prints_what_a_run_in_process_does(string suffix)
    {
        var remote = await Tool.RunAsync(["run", QuickFile, "--json", "--service", Service.Url + suffix], WithKey);

        Assert.Equal(await Tool.RunAsync(["run", QuickFile, "--json"]), remote);
    }

    [Fact]
    public async Task A_missing_key_a_dead_address_and_a_non_address_are_each_explained()
    {
        // Bound and not listening: the port is this test's own, and refuses.
        using var dead = new Socket(SocketType.Stream, ProtocolType.Tcp);
        dead.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var keyless = await Tool.RunAsync(["run", QuickFile, "--service", Service.Url]);
        var unreachable = await Tool.RunAsync(
            ["run", QuickFile, "--service", $"http://127.0.0.1:{((IPEndPoint)dead.LocalEndPoint!).Port}"]);
        var nonsense = await Tool.RunAsync(["run", QuickFile, "--service", "locale"]);

        Assert.Equal((1, 1, 2), (keyless.Status, unreachable.Status, nonsense.Status));
        Assert.Contains("CLASSCOUPLER_KEY", keyless.Error);
        Assert.Contains("cannot be reached", unreachable.Error);
        Assert.StartsWith("--service: ", nonsense.Error);
    }

    [Fact]
    public async Task Stopping_the_tool_cancels_its_run_at_the_service()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signal to send.");
        var file = Scratch.Write(
            "endless.json", Samples.Quick().With("draws", 999_999_937).With("keepDraws", false).ToJsonString());
        using var tool = new Tool(["run", file, "--service", Service.Url], WithKey);
        await Eventually.TrueAsync(() => Service.Log.Contains("999999937 draws"));

        Processes.Signal(tool.Process, Processes.Terminate);

        Assert.Equal(1, await tool.ExitAsync());
        var id = Regex.Match(
            Service.Log, @"Experiment (\S+) accepted: 999999937 draws").Groups[1].Value;
        Assert.Equal("canceled", (string?)(await Api.EndAsync($"experiments/{id}"))["status"]);
    }
}
