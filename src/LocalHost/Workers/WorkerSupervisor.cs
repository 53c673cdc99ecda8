using System.Diagnostics;
using System.Threading.Channels;
using ClassCoupler.LocalHost.Workers.Protocol;
using Grpc.Core;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.LocalHost.Workers;

/// <summary>Keeps one worker process of the app running, and is the gRPC service that it connects to.</summary>
internal sealed partial class WorkerSupervisor(FunctionsApp app, ILoggerFactory logs) : FunctionRpc.FunctionRpcBase
{
    private static readonly TimeSpan PauseAfterFailedStart = TimeSpan.FromSeconds(2);

    private readonly ILogger log = logs.CreateLogger<WorkerSupervisor>();
    private volatile TaskCompletionSource<WorkerChannel> ready = NewSignal();
    private volatile WorkerChannel? expected;

    /// <summary>The live worker, or the next one.</summary>
    public Task<WorkerChannel> WorkerAsync(CancellationToken cancellation) => ready.Task.WaitAsync(cancellation);

    /// <summary>Runs until stopped. Only a first worker that fails to start is an error: any later one is tried again.</summary>
    public async Task RunAsync(string rpcAddress, CancellationToken stopping)
    {
        HostStarted(Environment.ProcessId);
        for (var isFirst = true; ; isFirst = false)
        {
            var channel = expected = new WorkerChannel(app.FunctionTimeout, logs);
            await using var process = new ChildProcess(StartInfo(rpcAddress, channel.WorkerId));
            _ = process.Exited.ContinueWith(_ => channel.Close(), TaskScheduler.Default);
            try
            {
                await channel.HandshakeAsync(app.Directory, stopping);
                WorkerStarted(process.Id);
                ready.SetResult(channel);
                await channel.Closed.WaitAsync(stopping);
                ready = NewSignal();
                WorkerEnded(process.Id);
            }
            catch (ChannelClosedException e)
            {
                await Task.WhenAny(process.Exited, Task.Delay(PauseAfterFailedStart, stopping));
                if (isFirst)
                    throw new HostException($"The Functions app did not start: {process.LastWords}", e);

                WorkerDidNotStart(process.LastWords);
                await Task.Delay(PauseAfterFailedStart, stopping);
            }
        }
    }

    public override async Task EventStream(
        IAsyncStreamReader<Envelope> requestStream, IServerStreamWriter<Envelope> responseStream, ServerCallContext context)
    {
        if (await requestStream.MoveNext() && expected is { } channel
            && requestStream.Current.Hello?.WorkerId == channel.WorkerId)
        {
            await channel.PumpAsync(requestStream, responseStream);
        }
    }

    private static TaskCompletionSource<WorkerChannel> NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private ProcessStartInfo StartInfo(string rpcAddress, string workerId)
    {
        // This host is started as `dotnet <assembly>`, so its own executable is the one that runs the worker.
        var start = new ProcessStartInfo(Environment.ProcessPath!,
        [
            app.WorkerAssembly,
            "--functions-uri", rpcAddress,
            "--functions-worker-id", workerId,
            "--functions-request-id", Guid.NewGuid().ToString(),
            "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ])
        { WorkingDirectory = app.Directory };

        foreach (var (name, value) in app.Settings)
            start.Environment[name] = value;
        start.Environment["FUNCTIONS_APPLICATION_DIRECTORY"] = app.Directory;
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(StartupHook).Assembly.Location;
        return start;
    }

    [LoggerMessage(LogLevel.Information, "The host is process {ProcessId}.")]
    private partial void HostStarted(int processId);

    [LoggerMessage(LogLevel.Information, "The worker is process {ProcessId}.")]
    private partial void WorkerStarted(int processId);

    [LoggerMessage(LogLevel.Warning, "Worker process {ProcessId} ended. Starting another.")]
    private partial void WorkerEnded(int processId);

    [LoggerMessage(LogLevel.Error, "The worker did not start, and will be tried again: {Output}")]
    private partial void WorkerDidNotStart(string output);
}
