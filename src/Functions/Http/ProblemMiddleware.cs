using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Http;

/// <summary>Sends an HTTP function's answer, and turns whatever it throws into a problem document.</summary>
internal sealed class ProblemMiddleware(Settings settings, ILogger<ProblemMiddleware> log) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        if (context.GetHttpContext() is not { } http)
        {
            await next(context);
            return;
        }

        var function = context.FunctionDefinition.Name;
        using var deadline = new CancellationTokenSource(settings.Deadline);
        using var breakingOff = deadline.Token.Register(() =>
        {
            log.BrokeOff(function, settings.Deadline);
            http.Abort();
        });
        try
        {
            SetCommonHeaders(http.Response);
            await next(context);

            // Sent from here, since the worker would end a body that failed halfway as if it were whole.
            await ((IResult)context.GetInvocationResult().Value!).ExecuteAsync(http);
        }
        catch (Exception error)
        {
            var problem = Explain(error, function, http);
            if (http.Response.HasStarted || http.RequestAborted.IsCancellationRequested)
            {
                http.Abort();
            }
            else
            {
                http.Response.Clear();
                SetCommonHeaders(http.Response);
                await problem.WriteAsync(http);
            }
        }

        context.GetInvocationResult().Value = TypedResults.Empty;
    }

    private static void SetCommonHeaders(HttpResponse response)
    {
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
    }

    private static string IdIn(HttpContext http) => http.Request.RouteValues["id"] is string id && Ids.IsValid(id) ? id : "-";

    private ProblemException Explain(Exception error, string function, HttpContext http)
    {
        switch (error)
        {
            case AggregateException { InnerExceptions: [var wrappedByTheWorker] }:
                return Explain(wrappedByTheWorker, function, http);
            case ProblemException problem:
                return problem;
            case RefusalException refusal:
                return ProblemException.From(refusal);
            case BusyException:
                log.PutOff(function, error.Message);
                return ProblemException.Unavailable("busy", error.Message);
            case OutOfMemoryException:
                log.Crashed(error, IdIn(http));
                return ProblemException.Unavailable("busy", "The service ran out of memory. Try again, or with less data.");
            case BadHttpRequestException:
                return ProblemException.BadRequest(RefusalException.Invalid, $"The body did not arrive whole. {error.Message}");
            case var _ when Transient.Is(error):
                // A caller who hangs up is no outage.
                if (!http.RequestAborted.IsCancellationRequested)
                    log.Unavailable(Transient.CauseOf(error));
                return ProblemException.Unavailable("unavailable", "Storage cannot be reached just now. Try again.");
            default:
                var failure = Failure.From(error, IdIn(http), log);
                return new ProblemException(StatusCodes.Status500InternalServerError, failure.Code, failure.Message);
        }
    }
}
