using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Azure.Core;
using Azure.Monitor.OpenTelemetry.Exporter;
using ClassCoupler.Functions;
using ClassCoupler.Functions.Storage;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClassCoupler.Tests;

/// <summary>What the app needs of Microsoft's host and of Azure in order to start. No test here opens a connection.</summary>
public class StartTests
{
    /// <summary>For this one the host gives its own version whichever is asked for: its policy is <c>runtimeVersion</c>.</summary>
    private const string AlwaysTheHosts = "Microsoft.Extensions.DependencyInjection.Abstractions";

    private static readonly string Extensions = Path.Combine(AppContext.BaseDirectory, ".azurefunctions");

    [Fact]
    public void The_hosts_extensions_need_no_library_newer_than_a_host_on_NET_8_has()
    {
        var deps = JsonNode.Parse(File.ReadAllText(Path.Combine(Extensions, "function.deps.json")))!;
        var assets = deps["targets"]!.AsObject().Single().Value!.AsObject()
            .SelectMany(package => package.Value!["runtime"]?.AsObject() ?? [])
            .ToDictionary(asset => Path.GetFileNameWithoutExtension(asset.Key), asset => (string?)asset.Value!["assemblyVersion"]);
        var shipped = assets.Keys.Where(name => File.Exists(Path.Combine(Extensions, $"{name}.dll"))).ToList();

        // The host goes by the version in function.deps.json where there is one, and else by the reference's own.
        var needs = shipped.SelectMany(ReferencesOf)
            .Concat(assets.Where(asset => asset.Value is not null).Select(asset => (Name: asset.Key, Version: new Version(asset.Value!))))
            .Where(need => !shipped.Contains(need.Name) && IsOfThePlatform(need.Name) && need.Name != AlwaysTheHosts)
            .Distinct().ToList();

        Assert.Contains("Microsoft.Azure.WebJobs.Extensions.Storage.Queues", shipped);
        Assert.Contains(needs, need => need.Name == "Microsoft.Extensions.Options");
        Assert.DoesNotContain(needs, need => need.Version.Major > 8);
    }

    [Fact]
    public async Task Under_an_identity_the_start_does_not_wait_for_storage()
    {
        var credential = new SilentCredential();
        var identity = new StorageIdentity(new("https://127.0.0.1/blobs"), new("https://127.0.0.1/queues"), IsManaged: true, null)
        {
            Credential = credential,
        };
        var settings = new Settings(ConnectionString: null, identity, ActivitiesInFlight: 1, ApplicationInsights: null);
        using var stopping = new CancellationTokenSource();

        var start = new StorageSetUp(new StorageAccount(settings), settings, NullLogger<StorageSetUp>.Instance).BeginAsync(stopping.Token);

        await credential.Asked.Task.WaitAsync(Eventually.Patience);
        Assert.True(start.IsCompletedSuccessfully);
        await stopping.CancelAsync();
    }

    [Fact]
    public void The_exporter_keeps_the_log_entries_of_traces_that_it_drops()
    {
        var exporter = new AzureMonitorExporterOptions();
        Assert.True(exporter.EnableTraceBasedLogsSampler);

        Telemetry.Configure(exporter, new Settings("UseDevelopmentStorage=true", Identity: null, 1, "InstrumentationKey=none"));

        Assert.False(exporter.EnableTraceBasedLogsSampler);
    }

    [Fact]
    public void The_app_knows_the_function_timeout_of_its_host()
    {
        var timeout = TimeSpan.Parse((string)JsonNode.Parse(Repository.Read("host.json"))!["functionTimeout"]!, formatProvider: null);

        Assert.Equal(timeout, Settings.Read(key => key == "AzureWebJobsStorage" ? "UseDevelopmentStorage=true" : null).FunctionTimeout);
    }

    private static bool IsOfThePlatform(string assembly) =>
        ((string[])["System", "Microsoft.Extensions.", "Microsoft.AspNetCore.", "Microsoft.Bcl."])
            .Any(family => assembly.StartsWith(family, StringComparison.Ordinal));

    private static List<(string Name, Version Version)> ReferencesOf(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(Extensions, $"{assembly}.dll")));
        var metadata = file.GetMetadataReader();
        return [.. metadata.AssemblyReferences.Select(metadata.GetAssemblyReference).Select(r => (metadata.GetString(r.Name), r.Version))];
    }

    /// <summary>Never gives a token, so no call to storage gets as far as a connection.</summary>
    private sealed class SilentCredential : TokenCredential
    {
        public TaskCompletionSource Asked { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override AccessToken GetToken(TokenRequestContext requestContext, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        public override ValueTask<AccessToken> GetTokenAsync(TokenRequestContext requestContext, CancellationToken cancellationToken)
        {
            Asked.TrySetResult();
            return new(new TaskCompletionSource<AccessToken>().Task.WaitAsync(cancellationToken));
        }
    }
}
