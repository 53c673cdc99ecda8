using System.Text.Json;
using ClassCoupler.Functions.Experiments;
using Microsoft.AspNetCore.Http;

namespace ClassCoupler.Functions.Http;

internal static class RequestBody
{
    /// <summary>
    /// For a client that has read a table itself and sends only its numbers: what it left out, for the result to tell.
    /// </summary>
    public const string WarningsHeader = "x-classcoupler-warnings";

    /// <summary>Reads no further than the limit, whether or not the caller said how long the body is.</summary>
    public static async Task<ReadOnlyMemory<byte>> ReadAsync(HttpRequest request, CancellationToken cancellation)
    {
        if (request.ContentLength > Intake.MaxRequestBytes)
            throw TooLarge();

        var body = new MemoryStream((int)(request.ContentLength ?? 0));
        var buffer = new byte[16 << 10];
        while (await request.Body.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            if (body.Length + count > Intake.MaxRequestBytes)
                throw TooLarge();
            body.Write(buffer, 0, count);
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);

        static ProblemException TooLarge() => new(
            StatusCodes.Status413PayloadTooLarge,
            "body-too-large",
            "The body is over the limit of 32 MB. Put a larger table into the container \"inputs\", and name it in table.blob.");
    }

    public static string[] Warnings(HttpRequest request)
    {
        try
        {
            var warnings = JsonSerializer.Deserialize<string[]>((string?)request.Headers[WarningsHeader] ?? "[]");
            return warnings is not null && warnings.All(warning => warning is not null) ? warnings : throw new JsonException();
        }
        catch (JsonException)
        {
            throw ProblemException.BadRequest(
                RefusalException.Invalid, $"The header {WarningsHeader} must be a JSON array of strings.");
        }
    }
}
