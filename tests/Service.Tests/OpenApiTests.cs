using System.Text.RegularExpressions;

namespace ClassCoupler.Tests;

/// <summary>Holds the document against the routes. <see cref="Api"/> holds it against the answers, in every other test.</summary>
public class OpenApiTests(SharedService shared) : SharedServiceTests(shared)
{
    private const string RequestSchema = """{ "$ref": "#/components/schemas/Request" }""";

    [Fact]
    public void The_document_lists_exactly_the_routes_of_the_built_app_with_their_need_of_a_key()
    {
        var functions = JsonNode.Parse(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "service/app/functions.metadata")))!.AsArray();
        var built =
            from function in functions
            from binding in function!["bindings"]!.AsArray()
            where (string?)binding!["type"] == "httpTrigger"
            from method in binding!["methods"]!.AsArray()
            select $"{function!["name"]} {method!.ToString().ToUpperInvariant()} /{binding!["route"]} {binding["authLevel"]}";

        var documented = OpenApi.Operations.Select(o =>
            $"{o.Operation.GetProperty("operationId")} {o.Method} {o.Path} "
            + (o.Operation.TryGetProperty("security", out _) ? "Anonymous" : "Function"));

        Assert.Equal(built.Order(), documented.Order());
    }

    [Fact]
    public async Task The_service_serves_that_document() => Assert.Equal(OpenApi.Text, (await Api.GetAsync("openapi.json")).Text);

    [Fact]
    public void The_request_schema_takes_the_examples_and_refuses_a_misspelt_field()
    {
        Assert.All(
            Directory.GetFiles(Repository.PathOf("examples"), "*.json"),
            example => Assert.Null(OpenApi.Faults(RequestSchema, File.ReadAllText(example))));
        Assert.NotNull(OpenApi.Faults(RequestSchema, Samples.SimulationOne.With("drawz", 1).ToJsonString()));
    }

    [Fact]
    public async Task The_calls_in_the_http_file_answer_as_its_comments_say()
    {
        var calls = Regex.Matches(
            Repository.Read("examples/service.http").Replace("{{id}}", Id),
            @"^###.*\((?<status>\d{3})\)\n(?<method>[A-Z]+) \{\{url\}\}/api/(?<path>\S+)\n(?:.+\n)*\n?(?<body>\{[^#]*)?",
            RegexOptions.Multiline);
        Assert.Equal(Regex.Count(Repository.Read("examples/service.http"), "^###", RegexOptions.Multiline), calls.Count);

        foreach (var call in calls.Select(match => match.Groups))
        {
            var body = call["body"].Success ? new StringContent(call["body"].Value) : null;
            var answer = await Api.SendAsync(new HttpMethod(call["method"].Value), call["path"].Value, body);
            answer.AssertStatus(Enum.Parse<HttpStatusCode>(call["status"].Value));
            if (answer.Status == HttpStatusCode.Accepted)
                Assert.Equal("succeeded", (string?)(await Api.EndAsync((string)answer.Json["links"]!["self"]!))["status"]);
        }
    }
}
