using System.Text;

namespace ClassCoupler.Tests.Harness;

internal sealed record Answer(HttpStatusCode Status, byte[] Body, HttpResponseMessage Response)
{
    public string Text => Encoding.UTF8.GetString(Body);

    public JsonNode Json => JsonNode.Parse(Body)!;

    /// <returns>The problem's detail.</returns>
    public string AssertProblem(HttpStatusCode status, string code)
    {
        Assert.True(Status == status, $"{Status}: {Text}");
        Assert.Equal("application/problem+json", Response.Content.Headers.ContentType?.MediaType);
        Assert.Equal(((int)status, code), ((int)Json["status"]!, (string?)Json["code"]));
        return (string)Json["detail"]!;
    }

    public Answer AssertStatus(HttpStatusCode status)
    {
        Assert.True(Status == status, $"{Status}: {Text}");
        return this;
    }
}

/// <summary>A client of the HTTP API that holds every answer, in every test, against the OpenAPI document.</summary>
internal sealed class Api(string url, string? key) : IDisposable
{
    private readonly HttpClient http = new(
        new SocketsHttpHandler { UseProxy = false })
    { BaseAddress = new Uri($"{url}/api/"), Timeout = Eventually.Patience };

    public async Task<Answer> SendAsync(
        HttpMethod method, string path, HttpContent? body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        if (key is not null)
            request.Headers.Add("x-functions-key", key);
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);

        var response = await http.SendAsync(request);
        var answer = new Answer(response.StatusCode, await response.Content.ReadAsByteArrayAsync(), response);
        OpenApi.AssertDescribes(method, request.RequestUri!.AbsolutePath, answer);
        return answer;
    }

    public Task<Answer> GetAsync(string path) => SendAsync(HttpMethod.Get, path);

    public Task<Answer> PutAsync(string id, JsonNode request) => PutAsync(id, request.ToJsonString());

    public Task<Answer> PutAsync(string id, string request) =>
        SendAsync(HttpMethod.Put, $"experiments/{id}", new StringContent(request, Encoding.UTF8, "application/json"));

    public Task<Answer> PutJobAsync(string id, JsonArray requests) =>
        SendAsync(HttpMethod.Put, $"jobs/{id}", new StringContent(requests.ToJsonString(), Encoding.UTF8, "application/json"));

    public Task<Answer> CancelAsync(string id) => SendAsync(HttpMethod.Post, $"experiments/{id}/cancel");

    public Task<Answer> DeleteAsync(string id) => SendAsync(HttpMethod.Delete, $"experiments/{id}");

    public async Task<byte[]> FileAsync(string id, string name) =>
        (await GetAsync($"experiments/{id}/{name}")).AssertStatus(HttpStatusCode.OK).Body;

    /// <summary>Polls a status document until it is as wanted. It may be missing or unavailable meanwhile.</summary>
    public async Task<JsonNode> UntilAsync(string path, Func<JsonNode, bool> isAsWanted)
    {
        Answer? last = null;
        try
        {
            await Eventually.TrueAsync(
                async () => (last = await GetAsync(path)).Status == HttpStatusCode.OK && isAsWanted(last.Json));
            return last!.Json;
        }
        catch (TimeoutException e)
        {
            throw new TimeoutException($"{path} stayed at {last?.Text}", e);
        }
    }

    public Task<JsonNode> EndAsync(string path) =>
        UntilAsync(path, status => (string?)status["status"] is not ("queued" or "running"));

    /// <returns>The bytes of the result, once the experiment has succeeded.</returns>
    public async Task<byte[]> ResultAsync(string id)
    {
        var status = await EndAsync($"experiments/{id}");
        Assert.True((string?)status["status"] == "succeeded", status.ToJsonString());
        return await FileAsync(id, "result");
    }

    public async Task<byte[]> RunAsync(string id, JsonNode request)
    {
        (await PutAsync(id, request)).AssertStatus(HttpStatusCode.Accepted);
        return await ResultAsync(id);
    }

    /// <summary>Submits a run, and waits until some of its batches are in and others are not.</summary>
    public async Task ReachMidRunAsync(string id, JsonNode request)
    {
        (await PutAsync(id, request)).AssertStatus(HttpStatusCode.Accepted);
        var status = await UntilAsync($"experiments/{id}", status => (long)status["progress"]!["completed"]! > 0);
        Assert.Equal("running", (string?)status["status"]);
    }

    public void Dispose() => http.Dispose();
}
