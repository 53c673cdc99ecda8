using System.Diagnostics;
using ClassCoupler.LocalHost.Workers;
using ClassCoupler.LocalHost.Workers.Protocol;
using Google.Protobuf;
using Newtonsoft.Json;

namespace ClassCoupler.LocalHost.Triggers;

/// <summary>Turns a trigger that has fired into an invocation of the worker.</summary>
internal sealed class Dispatcher(WorkerSupervisor supervisor, CancellationToken stopping)
{
    private static readonly JsonSerializerSettings Verbatim = new() { DateParseHandling = DateParseHandling.None };

    /// <summary>What the Durable extension binds to a client parameter: chiefly the address of its gRPC service.</summary>
    public TaskCompletionSource<string> DurableClient { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public async Task<Invocation> PrepareAsync(AppFunction function, Datum trigger)
    {
        var invocation = new Invocation
        {
            InvocationId = Guid.NewGuid().ToString(),
            FunctionId = function.Name,
            TraceContext = new TraceContext { TraceParent = $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-00" },
            Arguments = { new Argument { Name = function.Trigger.Name, Datum = trigger } },
        };
        if (function.DurableClient is { } client)
        {
            invocation.Arguments.Add(
                new Argument { Name = client.Name, Datum = new Datum { Text = await DurableClient.Task.WaitAsync(stopping) } });
        }

        return invocation;
    }

    /// <returns>The function's result, in the form that the Durable extension gets from the Azure host.</returns>
    public async Task<object?> InvokeAsync(AppFunction function, object? trigger)
    {
        var invocation = await PrepareAsync(function, trigger switch
        {
            string text => new Datum { Text = text },
            byte[] bytes => new Datum { Bytes = ByteString.CopyFrom(bytes) },
            _ => new Datum(),
        });
        var worker = await supervisor.WorkerAsync(stopping);
        return await worker.InvokeAsync(invocation, stopping) switch
        {
            { HasJson: true } result => JsonConvert.DeserializeObject(result.Json, Verbatim),
            { HasText: true } result => result.Text,
            _ => null,
        };
    }
}
