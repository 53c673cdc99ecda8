using Azure.Monitor.OpenTelemetry.Exporter;

namespace ClassCoupler.Functions;

internal static class Telemetry
{
    public static void Configure(AzureMonitorExporterOptions exporter, Settings settings)
    {
        exporter.ConnectionString = settings.ApplicationInsights;
        exporter.Credential = settings.Identity?.Credential;

        // The exporter keeps five traces a second, and would drop the log entries of the others, Errors among them.
        exporter.EnableTraceBasedLogsSampler = false;
    }
}
