using ClassCoupler.Messages;
using ClassCoupler.Questions.Fields;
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

    public static ProblemException Removed(string what) =>
        NotFound($"{what} of this experiment cannot be found in storage any more. Its request, run again, gives the same.");

    public static ProblemException Unavailable(string code, string detail) => new(StatusCodes.Status503ServiceUnavailable, code, detail);

    public static ProblemException From(RefusalException refusal) =>
        new(StatusCodes.Status400BadRequest, refusal.Code, refusal.Message) { Faults = refusal.Faults };

    public Task WriteAsync(HttpContext http)
    {
        var extensions = new Dictionary<string, object?> { ["code"] = code };
        if (Faults is not null)
            extensions["errors"] = Faults.Select(FieldError.Of);
        if (status == StatusCodes.Status503ServiceUnavailable)
            http.Response.Headers.RetryAfter = "2";
        return TypedResults.Problem(Message, statusCode: status, extensions: extensions).ExecuteAsync(http);
    }
}

/// <summary>A fault in a problem document. Its parts let a client word it in names of its own.</summary>
internal sealed record FieldError(string Path, string Message, string Kind, IReadOnlyList<PhrasePart> Parts)
{
    public static FieldError Of(Fault fault) => new(fault.Path, fault.Message.ToString(), fault.Kind.JsonName(), fault.Message.Parts);
}
