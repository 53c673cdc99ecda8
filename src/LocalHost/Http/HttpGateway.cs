using ClassCoupler.LocalHost.Triggers;
using ClassCoupler.LocalHost.Workers;
using ClassCoupler.LocalHost.Workers.Protocol;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Yarp.ReverseProxy.Forwarder;

namespace ClassCoupler.LocalHost.Http;

/// <summary>
/// Serves the HTTP triggers as the Azure host does: the worker gets an invocation over gRPC, and the request itself,
/// marked with that invocation's id, at its own web server.
/// </summary>
internal sealed partial class HttpGateway(
    WorkerSupervisor supervisor, Dispatcher dispatcher, string? key, ILogger<HttpGateway> log) : IDisposable
{
    private static readonly TimeSpan RestartPatience = TimeSpan.FromSeconds(20);
    private static readonly ForwarderRequestConfig AzureTimeout = new()
    {
        ActivityTimeout = TimeSpan.FromSeconds(230),
        Version = new(1, 1),
    };

    private readonly HttpMessageInvoker client = new(
        new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false });

    public void Map(WebApplication server, IEnumerable<AppFunction> functions, string routePrefix)
    {
        server.UseStatusCodePages(page => page.HttpContext.Response.StatusCode switch
        {
            StatusCodes.Status404NotFound => RefuseAsync(page.HttpContext, 404, "not-found", "No function has this route."),
            StatusCodes.Status405MethodNotAllowed =>
                RefuseAsync(page.HttpContext, 405, "method-not-allowed", "The route does not take this method."),
            _ => Task.CompletedTask,
        });
        server.Use((context, next) =>
            !Gatekeeper.IsAddressedToLoopback(context.Request) ? RefuseAsync(
                context, 403, "foreign-host", "Call this service as localhost or 127.0.0.1.")
            : Gatekeeper.IsFromForeignPage(context.Request) ? RefuseAsync(
                context, 403, "foreign-origin", "Pages of other sites may not call this service.")
            : next(context));

        foreach (var function in functions.Where(function => function.Trigger.Type == "httpTrigger"))
        {
            var route = $"{routePrefix}/{function.Trigger.Route ?? function.Name}";
            server.MapMethods(route, function.Trigger.Methods ?? [], context => ServeAsync(context, function));
        }
    }

    public void Dispose() => client.Dispose();

    private static Task RefuseAsync(HttpContext context, int status, string code, string detail) =>
        Results.Problem(detail, statusCode: status, extensions: [new("code", code)]).ExecuteAsync(context);

    private async Task ServeAsync(HttpContext context, AppFunction function)
    {
        var isOpen = string.Equals(function.Trigger.AuthLevel, "anonymous", StringComparison.OrdinalIgnoreCase);
        if (key is not null && !isOpen && !Gatekeeper.HasKey(context.Request, key))
        {
            await RefuseAsync(context, 401, "unauthorized", "Send the service's key in the header x-functions-key.");
            return;
        }

        var invocation = await dispatcher.PrepareAsync(function, new Datum());
        foreach (var (name, value) in context.Request.RouteValues)
            invocation.TriggerMetadata[name] = new Datum { Text = (string?)value ?? "" };

        var headers = context.Request.Headers;
        headers["x-ms-invocation-id"] = invocation.InvocationId;
        headers["X-Forwarded-Host"] = context.Request.Host.Value;
        headers["X-Forwarded-Proto"] = context.Request.Scheme;

        if (!await TryForwardAsync(context, invocation) && !context.Response.HasStarted
            && !context.RequestAborted.IsCancellationRequested)
        {
            await RefuseAsync(context, 503, "unavailable", "The worker did not answer. Try again.");
        }
    }

    private async Task<bool> TryForwardAsync(HttpContext context, Invocation invocation)
    {
        var ready = supervisor.WorkerAsync(CancellationToken.None);
        await ((Task)ready.WaitAsync(RestartPatience)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!ready.IsCompleted)
            return false;

        var worker = await ready;
        _ = ObserveAsync(worker.InvokeAsync(invocation, CancellationToken.None), invocation.FunctionId);
        var forwarder = context.RequestServices.GetRequiredService<IHttpForwarder>();
        return await forwarder.SendAsync(context, worker.HttpAddress, client, AzureTimeout) == ForwarderError.None;
    }

    private async Task ObserveAsync(Task invocation, string function)
    {
        try
        {
            await invocation;
        }
        catch (Exception e) when (e is FunctionFaultException or WorkerProcessExitException or FunctionTimeoutException)
        {
            FunctionFailed(log, function, e.Message);
        }
    }

    [LoggerMessage(LogLevel.Error, "The function {Function} failed. {Reason}")]
    private static partial void FunctionFailed(ILogger log, string function, string reason);
}
