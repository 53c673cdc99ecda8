using System.Net;
using System.Text.Json.Nodes;
using Azure;
using Azure.Storage.Queues;

namespace ClassCoupler.Benchmarks.Soaking;

/// <summary>A patient user of a service that keeps being killed. Every loop here ends with the soak's time limit.</summary>
internal sealed class Caller(Victim service, CancellationToken limit) : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(400);

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private long answers;

    /// <summary>How many calls have been answered by the app.</summary>
    public long Answers => Interlocked.Read(ref answers);

    public Task PutAsync(string path, string json) => CallAsync(HttpMethod.Put, path, json);

    public Task<byte[]> GetAsync(string path) => CallAsync(HttpMethod.Get, path, null);

    /// <summary>Sends a job to the queue, and waits until the service has taken it from there.</summary>
    public async Task EnqueueAsync(string id, string message)
    {
        while (!await TryEnqueueAsync(message))
            await Task.Delay(Pause, limit);
        while ((await TryCallAsync(HttpMethod.Get, $"jobs/{id}", null))?.Status is null or HttpStatusCode.NotFound)
            await Task.Delay(Pause, limit);
    }

    /// <exception cref="InvalidOperationException">What was accepted is not there, or did not succeed.</exception>
    public async Task SucceedsAsync(string path)
    {
        while (true)
        {
            var status = JsonNode.Parse(await GetAsync(path))!;
            if ((string?)status["status"] == "succeeded")
                return;
            if ((string?)status["status"] is not ("queued" or "running"))
                throw new InvalidOperationException($"{path} ended as {status.ToJsonString()}");
            await Task.Delay(Pause, limit);
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<bool> TryEnqueueAsync(string message)
    {
        if (service.Addresses is not { Storage: var storage })
            return false;

        try
        {
            var queue = new QueueClient(storage, "jobs", new QueueClientOptions { Retry = { MaxRetries = 0 } });
            await queue.SendMessageAsync(message, limit);
            return true;
        }
        catch (Exception e) when (e is RequestFailedException or IOException)
        {
            return false;
        }
    }

    private async Task<byte[]> CallAsync(HttpMethod method, string path, string? json)
    {
        while (true)
        {
            if (await TryCallAsync(method, path, json) is var (status, body))
            {
                return status is HttpStatusCode.OK or HttpStatusCode.Accepted
                    ? body
                    : throw new InvalidOperationException($"{method} {path} answered {(int)status}: {new BinaryData(body)}");
            }

            await Task.Delay(Pause, limit);
        }
    }

    /// <returns>Null if the service is away.</returns>
    private async Task<(HttpStatusCode Status, byte[] Body)?> TryCallAsync(HttpMethod method, string path, string? json)
    {
        if (service.Addresses is not { Url: var url })
            return null;

        try
        {
            using var request = new HttpRequestMessage(method, $"{url}/api/{path}");
            request.Content = json is null ? null : new StringContent(json);
            using var response = await http.SendAsync(request, limit);
            if (response.StatusCode == HttpStatusCode.ServiceUnavailable)
                return null;

            Interlocked.Increment(ref answers);
            return (response.StatusCode, await response.Content.ReadAsByteArrayAsync(limit));
        }
        catch (Exception e) when (e is HttpRequestException or TaskCanceledException && !limit.IsCancellationRequested)
        {
            return null;
        }
    }
}
