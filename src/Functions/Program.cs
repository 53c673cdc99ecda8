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
builder.Services
    .AddSingleton(settings)
    .AddSingleton(TimeProvider.System)
    .AddSingleton(_ => new MemoryBudget(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes))
    .AddSingleton<StorageAccount>()
    .AddSingleton<StorageSetUp>()
    .AddSingleton<ExperimentRecords>()
    .AddSingleton<RunFiles>()
    .AddSingleton<StoredDraws>()
    .AddSingleton<JobStore>()
    .AddSingleton<Inputs>()
    .AddSingleton<Intake>()
    .AddSingleton<PreparedExperiments>()
    .AddSingleton<StepGuard>()
    .AddSingleton<RunSteps>()
    .AddSingleton<ExperimentLifecycle>()
    .AddSingleton<Reports>()
    .AddSingleton<JobLifecycle>()
    .AddSingleton<JobRemoval>()
    .AddSingleton<JobSplitter>()
    .AddSingleton<SliceRunner>()
    .Configure<KestrelServerOptions>(kestrel => kestrel.Limits.MaxRequestBodySize = null); // RequestBody has the limit.

if (settings.ApplicationInsights is not null)
{
    builder.Services.AddOpenTelemetry().UseFunctionsWorkerDefaults()
        .UseAzureMonitorExporter(exporter => Telemetry.Configure(exporter, settings));
}

var app = builder.Build();
try
{
    await app.Services.GetRequiredService<StorageSetUp>().BeginAsync();
}
catch (Exception e) when (Transient.Is(e))
{
    // The host starts another worker, and shows this line if none gets further.
    Console.Error.WriteLine($"Storage cannot be used: {Transient.CauseOf(e)}");
    return 1;
}

await app.RunAsync();
return 0;
