using Microsoft.AspNetCore.Http;

namespace ClassCoupler.Functions.Http;

/// <summary>Ends an HTTP function with an RFC 9457 problem document.</summary>
internal sealed class ProblemException(int status, string code, string detail) : Exception(detail)
{
    /// <summary>For a refused request: each field at fault.</summary>
    public IReadOnlyList<Fault>? Faults { get; init; }

    public static ProblemException BadRequest(string code, string detail) => new(StatusCodes.Status400BadRequest, code, detail);

    public static ProblemException NotFound(string detail) => new(StatusCodes.Status404NotFound, "not-found", detail);

    public static ProblemException Conflict(string code, string detail) => new(StatusCodes.Status409Conflict, code, detail);

    public static ProblemException Unavailable() =>
        new(StatusCodes.Status503ServiceUnavailable, "unavailable", "Storage cannot be reached just now. Try again.");

    public static ProblemException From(RefusalException refusal) =>
        new(StatusCodes.Status400BadRequest, refusal.Code, refusal.Message) { Faults = refusal.Faults };

    public Task WriteAsync(HttpContext http)
    {
        var extensions = new Dictionary<string, object?> { ["code"] = code };
        if (Faults is not null)
            extensions["errors"] = Faults;
        if (status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "2";
        return TypedResults.Problem(Message, statusCode: status, extensions: extensions).ExecuteAsync(http);
    }
}
