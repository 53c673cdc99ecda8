using ClassCoupler.LocalHost.Workers.Protocol;

namespace ClassCoupler.LocalHost.Workers;

/// <summary>
/// The worker died during an invocation. The Durable extension looks for this very name, the Azure host's, to replay an
/// orchestrator and not fail it.
/// </summary>
internal sealed class WorkerProcessExitException() : Exception("The worker process ended during the invocation.");

/// <summary>A function threw. The Durable extension parses the message, which has the Azure host's form.</summary>
internal sealed class FunctionFaultException(Fault? fault)
    : Exception($"Result: Failure\nType: {fault?.Type}\nException: {fault?.Message}\nStack: {fault?.StackTrace}");
