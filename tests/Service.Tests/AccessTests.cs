namespace ClassCoupler.Tests;

public class AccessTests(SharedService shared) : SharedServiceTests(shared)
{
    [Fact]
    public async Task Every_route_but_the_open_ones_needs_the_key()
    {
        string[] open = ["/health", "/openapi.json", "/ui"];
        using Api keyless = new(Service.Url, key: null), impostor = new(Service.Url, "another-key");

        foreach (var (method, route, _) in OpenApi.Operations)
        {
            foreach (var caller in (Api[])[keyless, impostor])
            {
                var answer = await caller.SendAsync(new HttpMethod(method), route[1..].Replace("{id}", Id));
                answer.AssertStatus(open.Contains(route) ? HttpStatusCode.OK : HttpStatusCode.Unauthorized);
            }
        }

        (await keyless.GetAsync($"experiments/{Id}?code={Served.Key}")).AssertStatus(HttpStatusCode.NotFound);
    }

    [Theory]
    [InlineData("Host", "rebound.example", "foreign-host")]
    [InlineData("Host", "localhost.example:7071", "foreign-host")]
    [InlineData("Origin", "https://site.example", "foreign-origin")]
    [InlineData("Origin", "http://127.0.0.1:1", "foreign-origin")]
    [InlineData("Origin", "null", "foreign-origin")]
    [InlineData("Sec-Fetch-Site", "cross-site", "foreign-origin")]
    public async Task What_a_browser_sends_for_a_foreign_page_starts_nothing(string header, string value, string code)
    {
        var body = Samples.Quick().ToJsonString();

        (await Api.SendAsync(HttpMethod.Post, "experiments", new StringContent(body), (header, value)))
            .AssertProblem(HttpStatusCode.Forbidden, code);
        (await Api.SendAsync(HttpMethod.Put, $"experiments/{Id}", new StringContent(body), (header, value)))
            .AssertProblem(HttpStatusCode.Forbidden, code);

        Assert.Empty(await Service.BlobsAsync($"{Id}/"));
    }

    [Fact]
    public async Task The_services_own_page_may_call_it_under_either_loopback_name()
    {
        var host = $"localhost:{new Uri(Service.Url).Port}";

        var answer = await Api.SendAsync(
            HttpMethod.Put,
            $"experiments/{Id}",
            new StringContent(Samples.Quick().ToJsonString()),
            ("Host", host), ("Origin", $"http://{host}"), ("Sec-Fetch-Site", "same-origin"));

        Assert.Equal(
            $"http://{host}/api/experiments/{Id}",
            answer.AssertStatus(HttpStatusCode.Accepted).Response.Headers.Location?.ToString());
    }

    [Fact]
    public async Task An_unknown_route_or_method_gets_a_problem_document()
    {
        (await Api.GetAsync("nothing")).AssertProblem(HttpStatusCode.NotFound, "not-found");
        (await Api.SendAsync(HttpMethod.Patch, $"experiments/{Id}"))
            .AssertProblem(HttpStatusCode.MethodNotAllowed, "method-not-allowed");
    }
}
