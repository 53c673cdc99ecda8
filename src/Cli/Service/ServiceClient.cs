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

    private static readonly TimeSpan OutagePatience = TimeSpan.FromMinutes(2);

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
        using var response = await SendAsync(HttpMethod.Put, $"experiments/{id}", cancellation, message =>
            message.Content = new ByteArrayContent(request) { Headers = { ContentType = new MediaTypeHeaderValue("application/json") } });
    }

    public async Task<RemoteStatus> GetStatusAsync(string id, CancellationToken cancellation)
    {
        using var response = await SendAsync(HttpMethod.Get, $"experiments/{id}", cancellation);
        var document = await ReadObjectAsync(response, cancellation);
        return document?["status"] is JsonValue status && document["progress"]?["completed"] is JsonValue completed
            ? new RemoteStatus(
                (string)status!,
                (long)completed,
                (string?)document["error"]?["code"],
                (string?)document["error"]?["message"],
                document["links"]?["result"] is not null)
            : throw new ServiceException($"What answers at {http.BaseAddress} is not a ClassCoupler service.");
    }

    public async Task DownloadAsync(string id, string file, Stream destination, CancellationToken cancellation)
    {
        using var response = await SendAsync(HttpMethod.Get, $"experiments/{id}/{file}", cancellation);
        try
        {
            await response.Content.CopyToAsync(destination, cancellation);
        }
        catch (HttpRequestException e)
        {
            throw new ServiceException(
                $"The download of {response.RequestMessage!.RequestUri} broke off: {e.GetBaseException().Message}", e);
        }
    }

    /// <summary>One brief attempt, for a user who has pressed Ctrl-C.</summary>
    public async Task TryCancelAsync(string id)
    {
        using var impatience = new CancellationTokenSource(TimeSpan.FromSeconds(1.5));
        await ((Task)http.PostAsync($"experiments/{id}/cancel", null, impatience.Token))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => http.Dispose();

    private static async Task<JsonObject?> ReadObjectAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        try
        {
            return JsonNode.Parse(await response.Content.ReadAsByteArrayAsync(cancellation)) as JsonObject;
        }
        catch (Exception e) when (e is JsonException or HttpRequestException)
        {
            return null;
        }
    }

    private async Task<HttpResponseMessage> SendAsync(
        HttpMethod method, string path, CancellationToken cancellation, Action<HttpRequestMessage>? fill = null)
    {
        var deadline = Environment.TickCount64 + (long)OutagePatience.TotalMilliseconds;
        while (true)
        {
            var isLastTry = Environment.TickCount64 > deadline;
            using var message = new HttpRequestMessage(method, path);
            fill?.Invoke(message);
            try
            {
                var response = await http.SendAsync(message, HttpCompletionOption.ResponseHeadersRead, cancellation);
                hasAnswered = true;
                if (response.IsSuccessStatusCode)
                    return response;

                using (response)
                {
                    if (isLastTry || (int)response.StatusCode is not (429 or 502 or 503 or 504))
                        throw await ExplainAsync(response, cancellation);
                }
            }
            catch (Exception e) when (e is HttpRequestException or TaskCanceledException { InnerException: TimeoutException })
            {
                // A wrong address is far likelier than an outage at the very first call.
                if (isLastTry || !hasAnswered)
                    throw new ServiceException($"The service at {http.BaseAddress} cannot be reached: {e.Message}", e);
            }

            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
        }
    }

    private async Task<Exception> ExplainAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var problem = await ReadObjectAsync(response, cancellation);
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
