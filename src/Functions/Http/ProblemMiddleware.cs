using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Http;

/// <summary>Sends an HTTP function's answer, and turns whatever it throws into a problem document.</summary>
internal sealed class ProblemMiddleware(ILogger<ProblemMiddleware> log) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        if (context.GetHttpContext() is not { } http)
        {
            await next(context);
            return;
        }

        try
        {
            SetCommonHeaders(http.Response);
            await next(context);

            // Sent from here, since the worker would end a body that failed halfway as if it were whole.
            await ((IResult)context.GetInvocationResult().Value!).ExecuteAsync(http);
        }
        catch (Exception error)
        {
            var problem = Explain(error, http);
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

    private ProblemException Explain(Exception error, HttpContext http)
    {
        switch (error)
        {
            case AggregateException { InnerExceptions: [var wrappedByTheWorker] }:
                return Explain(wrappedByTheWorker, http);
            case ProblemException problem:
                return problem;
            case RefusalException refusal:
                return ProblemException.From(refusal);
            case var _ when Transient.Is(error):
                return ProblemException.Unavailable();
            default:
                var failure = Failure.From(error, http.Request.RouteValues["id"] is string id && Ids.IsValid(id) ? id : "-", log);
                return new ProblemException(StatusCodes.Status500InternalServerError, failure.Code, failure.Message);
        }
    }
}
