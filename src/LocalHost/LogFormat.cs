using Microsoft.Azure.WebJobs.Logging;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace ClassCoupler.LocalHost;

/// <summary>The log on standard error, a line for each event, at the levels of <c>host.json</c>.</summary>
internal sealed class LogFormat(CancellationToken stopping) : ConsoleFormatter(nameof(LogFormat))
{
    public static ILoggerFactory CreateLogs(IConfiguration hostJson, CancellationToken stopping) =>
        LoggerFactory.Create(logging => logging
        .AddConfiguration(hostJson.GetSection("logging"))
        .AddFilter(typeof(LogFormat).Namespace, LogLevel.Information)
        .AddFilter("Host.Results", LogLevel.None) // Repeats every failure, for Application Insights to count.
        .AddConsole(console =>
        {
            console.FormatterName = nameof(LogFormat);
            console.LogToStandardErrorThreshold = LogLevel.Trace;
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        })
        .Services.AddSingleton<ConsoleFormatter>(new LogFormat(stopping)));

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        // Work that is handed back on the way out is reported by the extensions as having failed.
        if (stopping.IsCancellationRequested && logEntry.LogLevel > LogLevel.Information)
            return;

        // Durable files a line for each start and end of a function among the app's own entries, which would be lost in them.
        if (logEntry.LogLevel == LogLevel.Information && LogCategories.IsFunctionUserCategory(logEntry.Category)
            && logEntry.State is not Workers.Protocol.LogEntry)
        {
            return;
        }

        var level = logEntry.LogLevel > LogLevel.Information ? $"{logEntry.LogLevel}: " : "";
        var text = $"{logEntry.Formatter(logEntry.State, logEntry.Exception)} {logEntry.Exception?.GetBaseException().Message}";
        textWriter.WriteLine($"{DateTime.Now:HH:mm:ss} {level}{text.ReplaceLineEndings(" ").TrimEnd()}");
    }
}
