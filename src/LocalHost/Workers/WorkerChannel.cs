using System.Collections.Concurrent;
using System.Threading.Channels;
using ClassCoupler.LocalHost.Workers.Protocol;
using Grpc.Core;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Azure.WebJobs.Logging;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.LocalHost.Workers;

/// <summary>The conversation with one worker process: a handshake, then invocations until the process ends.</summary>
internal sealed partial class WorkerChannel(TimeSpan functionTimeout, ILoggerFactory logs)
{
    private readonly Channel<Envelope> outbox = Channel.CreateUnbounded<Envelope>();
    private readonly Channel<Envelope> handshakeReplies = Channel.CreateUnbounded<Envelope>();
    private readonly ConcurrentDictionary<string, Pending> pending = new();
    private readonly TaskCompletionSource closed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Known only to the host and its worker, so no other process can take the worker's place.</summary>
    public string WorkerId { get; } = Guid.NewGuid().ToString();

    /// <summary>Where the worker's own web server listens.</summary>
    public string HttpAddress { get; private set; } = "";

    public IReadOnlyList<AppFunction> Functions { get; private set; } = [];

    public Task Closed => closed.Task;

    /// <exception cref="ChannelClosedException">The worker ended first.</exception>
    public async Task HandshakeAsync(string appDirectory, CancellationToken stopping)
    {
        var init = (await AskAsync(new Envelope { Init = new Init { AppDirectory = appDirectory } })).InitReply;
        Require(init.Outcome);
        HttpAddress = init.Capabilities.GetValueOrDefault("HttpUri", "");

        var list = (await AskAsync(new Envelope { ListFunctions = new ListFunctions { AppDirectory = appDirectory } })).FunctionList;
        Require(list.Outcome);
        foreach (var function in list.Functions)
        {
            var load = new Load { FunctionId = function.Name, Metadata = function };
            Require((await AskAsync(new Envelope { Load = load })).LoadReply.Outcome);
        }

        Functions = [.. list.Functions.Select(AppFunction.From)];

        ValueTask<Envelope> AskAsync(Envelope question)
        {
            outbox.Writer.TryWrite(question);
            return handshakeReplies.Reader.ReadAsync(stopping);
        }

        static void Require(Outcome outcome)
        {
            if (outcome.Status != Outcome.Types.Status.Success)
                throw new HostException($"The Functions app did not load: {outcome.Fault?.Message}");
        }
    }

    /// <returns>What the function returned.</returns>
    public async Task<Datum?> InvokeAsync(Invocation invocation, CancellationToken cancellation)
    {
        var id = invocation.InvocationId;
        var reply = new TaskCompletionSource<InvocationReply>(TaskCreationOptions.RunContinuationsAsynchronously);
        pending[id] = new Pending(invocation.FunctionId, reply);
        try
        {
            if (!outbox.Writer.TryWrite(new Envelope { Invocation = invocation }))
                throw new WorkerProcessExitException();

            var answer = await reply.Task.WaitAsync(functionTimeout, cancellation);
            return answer.Outcome.Status == Outcome.Types.Status.Success
                ? answer.ReturnValue
                : throw new FunctionFaultException(answer.Outcome.Fault);
        }
        catch (OperationCanceledException)
        {
            outbox.Writer.TryWrite(new Envelope { Cancel = new Cancel { InvocationId = id } });
            throw;
        }
        catch (TimeoutException e)
        {
            // As on Azure, the worker goes, and every other invocation with it.
            TimedOut(logs.CreateLogger<WorkerChannel>(), invocation.FunctionId, functionTimeout);
            Close();
            throw new FunctionTimeoutException($"The function {invocation.FunctionId} exceeded the timeout of {functionTimeout}.", e);
        }
        finally
        {
            pending.TryRemove(id, out _);
        }
    }

    /// <summary>Carries messages both ways until the stream breaks.</summary>
    public async Task PumpAsync(IAsyncStreamReader<Envelope> incoming, IServerStreamWriter<Envelope> outgoing)
    {
        Task[] pumps = [SendAsync(), ReceiveAsync()];
        await Task.WhenAny(pumps);
        Close();
        await Task.WhenAll(pumps).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        async Task SendAsync()
        {
            await foreach (var message in outbox.Reader.ReadAllAsync())
                await outgoing.WriteAsync(message);
        }

        async Task ReceiveAsync()
        {
            await foreach (var message in incoming.ReadAllAsync())
                Receive(message);
        }
    }

    public void Close()
    {
        outbox.Writer.TryComplete();
        handshakeReplies.Writer.TryComplete();
        closed.TrySetResult();
        foreach (var invocation in pending.Values)
            invocation.Reply.TrySetException(new WorkerProcessExitException());
    }

    [LoggerMessage(LogLevel.Error, "The function {Function} exceeded the functionTimeout of {Timeout}. Its worker is ended.")]
    private static partial void TimedOut(ILogger log, string function, TimeSpan timeout);

    private void Receive(Envelope message)
    {
        if (message.InvocationReply is { } reply)
            pending.GetValueOrDefault(reply.InvocationId)?.Reply.TrySetResult(reply);
        else if (message.Log is { } entry)
            LoggerFor(entry)?.Log((LogLevel)entry.Level, default, entry, null, Format);
        else if (message.ContentCase != Envelope.ContentOneofCase.None)
            handshakeReplies.Writer.TryWrite(message);

        static string Format(LogEntry entry, Exception? _) => $"{entry.Message} {entry.Fault?.Message}".TrimEnd();
    }

    /// <summary>
    /// The Azure host files an app's entry under the function that is running, whatever category the app gave it, and drops one
    /// that belongs to no invocation.
    /// </summary>
    private ILogger? LoggerFor(LogEntry entry)
    {
        if (entry.Source == LogEntry.Types.Source.System)
            return logs.CreateLogger("Worker.LanguageWorkerChannel");

        return pending.TryGetValue(entry.InvocationId, out var invocation)
            ? logs.CreateLogger(LogCategories.CreateFunctionUserCategory(invocation.Function))
            : null;
    }

    private sealed record Pending(string Function, TaskCompletionSource<InvocationReply> Reply);
}
