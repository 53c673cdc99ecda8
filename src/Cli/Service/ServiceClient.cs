using System.Net;
using System.Net.Http.Headers;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ClassCoupler.Cli.Service;

/// <summary>
/// Calls a service's HTTP API. Every call is safe to repeat, so it rides out a restart or an outage of storage.
/// </summary>
internal sealed class ServiceClient : IDisposable
{
    public const string KeyVariable = "CLASSCOUPLER_KEY";

    /// <summary>The service's limit. Azure's host would answer a body of over 100 MB with a bare 500.</summary>
    private const int MostRequestBytes = 32 << 20;

    private readonly HttpClient http;
    private bool hasAnswered;

    /// <exception cref="RefusalException">The address is not one to send data and a key to.</exception>
    public ServiceClient(string address, string? key)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
            throw Refusal("--service", "must be \"local\" or an address such as http://localhost:7071");
        if (url.Query.Length > 0 || url.UserInfo.Length > 0)
            throw Refusal("--service", $"must be the address before /api and no more; the key goes in {KeyVariable}");
        if (key is not null && url.Scheme == "http" && !url.IsLoopback)
        {
            throw Refusal(
                "--service", $"must be an https address, or the key in {KeyVariable} would cross the network in the clear");
        }

        if (key is not null && key.Any(c => c is < ' ' or > '~'))
            throw Refusal(KeyVariable, "has a character that no key has");

        // A redirect would carry the key to wherever it points.
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !url.IsLoopback,
            ConnectTimeout = TimeSpan.FromSeconds(30),
        };
        var root = url.GetLeftPart(UriPartial.Path).TrimEnd('/');
        http = new HttpClient(handler)
        {
            BaseAddress = new Uri(root.EndsWith("/api", StringComparison.Ordinal) ? $"{root}/" : $"{root}/api/"),
            Timeout = TimeSpan.FromMinutes(4),
        };
        if (key is not null)
            http.DefaultRequestHeaders.Add("x-functions-key", key);

        static RefusalException Refusal(string path, string message) => new(RefusalException.Invalid, path, message);
    }

    public static string? KeyFromEnvironment() =>
        Environment.GetEnvironmentVariable(KeyVariable)?.Trim() is { Length: > 0 } key ? key : null;

    /// <exception cref="RefusalException">The service refused the request.</exception>
    public async Task SubmitAsync(string id, byte[] request, CancellationToken cancellation)
    {
        if (request.Length > MostRequestBytes)
        {
            throw new RefusalException(
                RefusalException.OverLimit, "--service", "the checked request is over a service's limit of 32 MB. Run it in process.");
        }

        using var response = await SendAsync(HttpMethod.Put, $"experiments/{id}", cancellation, request);
    }

    public async Task<RemoteStatus> GetStatusAsync(string id, CancellationToken cancellation)
    {
        var document = AsObject(await ReadAsync($"experiments/{id}", cancellation));
        return document?["status"] is JsonValue status && document["progress"]?["completed"] is JsonValue completed
            ? new RemoteStatus(
                (string)status!,
                (long)completed,
                (string?)document["error"]?["code"],
                (string?)document["error"]?["message"],
                document["links"]?["result"] is not null)
            : throw new ServiceException($"What answers at {http.BaseAddress} is not a ClassCoupler service.");
    }

    /// <summary>The whole body of a short answer.</summary>
    public async Task<byte[]> ReadAsync(string path, CancellationToken cancellation)
    {
        using var response = await SendAsync(HttpMethod.Get, path, cancellation);
        return await response.Content.ReadAsByteArrayAsync(cancellation);
    }

    /// <summary>An answer whose body is still to come, and may break off.</summary>
    public Task<HttpResponseMessage> GetAsync(string path, CancellationToken cancellation) =>
        SendAsync(HttpMethod.Get, path, cancellation, completion: HttpCompletionOption.ResponseHeadersRead);

    /// <summary>One brief attempt, for a user who has pressed Ctrl-C.</summary>
    public async Task TryCancelAsync(string id)
    {
        using var impatience = new CancellationTokenSource(TimeSpan.FromSeconds(1.5));
        await ((Task)http.PostAsync($"experiments/{id}/cancel", null, impatience.Token))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => http.Dispose();

    private static JsonObject? AsObject(byte[] body)
    {
        try
        {
            return JsonNode.Parse(body) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The app explains each 500 of its own. One without a problem document is Azure's host, whose worker has just died.</summary>
    private static bool MayPass(HttpStatusCode status, JsonObject? problem) =>
        (int)status is 429 or 502 or 503 or 504 || (status == HttpStatusCode.InternalServerError && problem?["code"] is null);

    private async Task<HttpResponseMessage> SendAsync(
        HttpMethod method,
        string path,
        CancellationToken cancellation,
        byte[]? json = null,
        HttpCompletionOption completion = HttpCompletionOption.ResponseContentRead)
    {
        var outage = new Outage();
        while (true)
        {
            var isLastTry = outage.IsTooLong;
            var pause = Outage.Pause;
            using var message = new HttpRequestMessage(method, path);
            if (json is not null)
                message.Content = new ByteArrayContent(json) { Headers = { ContentType = new MediaTypeHeaderValue("application/json") } };
            try
            {
                var response = await http.SendAsync(message, completion, cancellation);
                hasAnswered = true;
                if (response.IsSuccessStatusCode)
                    return response;

                using (response)
                {
                    var problem = AsObject(await response.Content.ReadAsByteArrayAsync(cancellation));
                    if (isLastTry || !MayPass(response.StatusCode, problem))
                        throw Explain(response, problem);
                    pause = Outage.PauseAfter(response);
                }
            }
            catch (Exception e) when (e is HttpRequestException or TaskCanceledException { InnerException: TimeoutException })
            {
                // A wrong address is far likelier than an outage at the very first call.
                if (isLastTry || !hasAnswered)
                    throw new ServiceException($"The service at {http.BaseAddress} cannot be reached: {e.Message}", e);
            }

            await Task.Delay(pause, cancellation);
        }
    }

    private Exception Explain(HttpResponseMessage response, JsonObject? problem)
    {
        var detail = problem?["detail"]?.ToString();
        return response.StatusCode switch
        {
            HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge when detail is not null =>
                new RefusalException(problem!["code"]?.ToString() ?? RefusalException.Invalid, "", detail),
            HttpStatusCode.Unauthorized =>
                new ServiceException($"The service at {http.BaseAddress} wants its key. Put the host key in {KeyVariable}."),
            var status => new ServiceException(
                $"{response.RequestMessage!.RequestUri} answered {(int)status} {response.ReasonPhrase}. {detail}".TrimEnd()),
        };
    }
}

/// <param name="Status">As the API words it.</param>
/// <param name="DrawsDone">How many draws are in.</param>
/// <param name="ErrorCode">Why it failed, if it did.</param>
/// <param name="Error">The same in words.</param>
/// <param name="OffersResult">Whether there is or will be a result, which a failed check leaves too.</param>
internal sealed record RemoteStatus(string Status, long DrawsDone, string? ErrorCode, string? Error, bool OffersResult)
{
    public bool HasEnded => Status is not ("queued" or "running");
}
