using System.Text.Json;
using ClassCoupler.Functions.Experiments;
using Microsoft.AspNetCore.Http;

namespace ClassCoupler.Functions.Http;

/// <summary>A call's body in memory, with the share of the budget that it holds until it is disposed.</summary>
internal sealed class RequestBody : IDisposable
{
    /// <summary>
    /// For a client that has read a table itself and sends only its numbers: what it left out, for the result to tell.
    /// </summary>
    public const string WarningsHeader = "x-classcoupler-warnings";

    private IDisposable? share;

    public ReadOnlyMemory<byte> Bytes { get; private set; }

    /// <summary>Reads no further than the limit, whether or not the caller said how long the body is.</summary>
    /// <exception cref="BusyException">It is large, and no memory came free for it.</exception>
    public static async Task<RequestBody> ReadAsync(HttpRequest request, MemoryBudget memory)
    {
        if (request.ContentLength > Intake.MaxRequestBytes)
            throw TooLarge();

        var body = new RequestBody();
        try
        {
            await body.ReceiveAsync(request, memory);
            return body;
        }
        catch
        {
            body.Dispose();
            throw;
        }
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

    public void Dispose() => share?.Dispose();

    private static ProblemException TooLarge() => new(
        StatusCodes.Status413PayloadTooLarge,
        "body-too-large",
        "The body is over the limit of 32 MB. Put a larger table into the container \"inputs\", and name it in table.blob.");

    private async Task ReceiveAsync(HttpRequest request, MemoryBudget memory)
    {
        var received = new MemoryStream();
        var buffer = new byte[16 << 10];
        while (await request.Body.ReadAsync(buffer, request.Aborted()) is > 0 and var count)
        {
            if (received.Length + count > Intake.MaxRequestBytes)
                throw TooLarge();

            // Only now is a body of unknown length seen to be large.
            if (share is null && received.Length + count > MemoryBudget.SmallBytes)
            {
                var length = (int)(request.ContentLength ?? Intake.MaxRequestBytes);
                share = await memory.ForReceivingAsync(length, request.Aborted());
                received.Capacity = length;
            }

            received.Write(buffer, 0, count);
        }

        Bytes = received.GetBuffer().AsMemory(0, (int)received.Length);
    }
}
