using Azure.Monitor.OpenTelemetry.Exporter;
using ClassCoupler.Functions;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Http;
using ClassCoupler.Functions.Jobs;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

var builder = FunctionsApplication.CreateBuilder(args);
builder.ConfigureFunctionsWebApplication();
builder.UseMiddleware<ProblemMiddleware>();
builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter(nameof(ClassCoupler), LogLevel.Information);

var settings = Settings.Read(name => builder.Configuration[name]);
var storage = new StorageAccount(settings);
builder.Services
    .AddSingleton(settings)
    .AddSingleton(storage)
    .AddSingleton(TimeProvider.System)
    .AddSingleton<ExperimentRecords>()
    .AddSingleton<RunFiles>()
    .AddSingleton<JobStore>()
    .AddSingleton<Inputs>()
    .AddSingleton<Intake>()
    .AddSingleton<PreparedExperiments>()
    .AddSingleton<StepGuard>()
    .AddSingleton<RunSteps>()
    .AddSingleton<ExperimentLifecycle>()
    .AddSingleton<JobLifecycle>()
    .AddSingleton<JobSplitter>()
    .AddSingleton<SliceRunner>()
    .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = null); // RequestBody has the limit.

if (settings.ApplicationInsights is { } connection)
{
    builder.Services.AddOpenTelemetry().UseFunctionsWorkerDefaults().UseAzureMonitorExporter(exporter =>
    {
        exporter.ConnectionString = connection;
        exporter.Credential = settings.Identity?.Credential;
    });
}

try
{
    await storage.CreateMissingAsync();
}
catch (Exception e) when (Transient.Is(e))
{
    // The host starts another worker, and shows this line if none gets further.
    Console.Error.WriteLine($"Storage cannot be used: {e.GetBaseException().Message.Split('\n')[0]}");
    return 1;
}

await builder.Build().RunAsync();
return 0;
