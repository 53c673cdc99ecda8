using System.Text.Json.Nodes;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Runs;
using ClassCoupler.Wrappers.Growing;

namespace ClassCoupler.Tests.Wrappers;

/// <summary>The evidence of earlier stages, asked in JSON.</summary>
public sealed class SequentialTests
{
    private static readonly double[] First = [2, 2, 2, 3.1, 0.4, 2.8, 1.9], Second = [1, 1, 0.2, 1.5, -0.3];

    [Theory]
    [InlineData(1)]
    [InlineData(200)]
    [InlineData(201)]
    [InlineData(399)]
    [InlineData(401)]
    [InlineData(10_000_000)]
    public void The_schedule_has_every_row_up_to_200_and_then_up_to_200_more_with_the_last(int rows)
    {
        var schedule = Schedule.For(rows).ToList();

        Assert.Equal(Enumerable.Range(1, Math.Min(rows, 200)), schedule.Take(200));
        Assert.Equal((Math.Min(rows, 400), rows), (schedule.Count, schedule[^1]));
        Assert.All(schedule.Zip(schedule.Skip(1)), step =>
            Assert.InRange(step.Second, step.First + 1, Math.Max(step.First + 1, 1.06 * step.First)));
    }

    [Fact]
    public void Lists_of_values_grow_side_by_side_and_leading_ties_give_no_point()
    {
        var request = Groups(First, Second);
        var plain = Run.Of(request.ToJsonString(), 300);
        request["sequential"] = true;
        var run = Run.Of(request.ToJsonString(), 300);

        Assert.Equal(
            Enumerable.Range(1, 7)
                .Select(n => new SequentialPoint(n, n < 3 ? null : Run.LogBayesFactor(Groups(First.Take(n), Second.Take(n))))),
            SequentialPoint.Field.In(run.Result.ToAnswer())!);
        Assert.Equal(plain["difference"], run["difference"]);
        Assert.Equal(run.Result.ToJson(), Run.Of(RequestReader.Read(run.Result.Request.Json), 300).Result.ToJson());
    }

    /// <summary>A member that is left to the interface's default would silently drop what the question itself does there.</summary>
    [Fact]
    public void The_posterior_passes_on_every_member()
    {
        var request = Groups(First);
        request["sequential"] = true;
        var type = Run.Read(request).Question.Integrate(new SetUp(default)).GetType();

        Assert.All(type.GetInterfaceMap(typeof(IPosterior)).TargetMethods, method => Assert.Equal(type, method.DeclaringType));
    }

    [Fact]
    public void A_regressions_rows_grow_too()
    {
        var request = JsonNode.Parse(Run.Example("longley"))!;
        var cut = request.DeepClone();
        cut["data"]!["rows"]!.AsArray().RemoveRange(12, 4);
        request["sequential"] = true;

        var points = SequentialPoint.Field.In(Run.Of(request.ToJsonString(), 100).Result.ToAnswer())!;

        Assert.Equal([new(5, null), new(12, Run.LogBayesFactor(cut))], [points[4], points[11]]);
    }

    [Fact]
    public void Parts_done_apart_change_no_byte()
    {
        var json = Groups([.. Enumerable.Range(0, 300).Select(i => Math.Sin(i))]);
        json["sequential"] = true;
        var request = Run.Read(json) with { Draws = 100, Seed = 1 };
        var parts = request.Question.Parts!;
        byte[] ResultWith(SetUp setUp) => new LocalRun(Experiment.Prepare(request, setUp)).Run().ToJson();

        byte[] joined = [.. Enumerable.Range(0, parts.Count).SelectMany(part => parts.Do(part, default))];

        Assert.Equal(2, parts.Count);
        Assert.Equal(ResultWith(new SetUp(default)), ResultWith(new SetUp(default) { Saved = joined }));
    }

    /// <summary>The last stage is no first part of the request's values, so it keeps its own.</summary>
    [Fact]
    public void Stages_of_many_single_values_are_stored_as_lengths()
    {
        double[] first = [.. Enumerable.Range(0, 6000).Select(i => i % 7d)], second = [.. first.Select(value => 6 - value)];
        JsonObject Asked(params IEnumerable<double>[] groups)
        {
            var json = Groups(groups);
            json["model"] = "studentT";
            json["prior"] = new JsonObject
            {
                ["mean"] = RandomRequests.NormalPrior(3, 4),
                ["variance"] = RandomRequests.InverseGammaPrior(1, 1),
            };
            return json;
        }

        JsonObject[] earlier = [Asked(first[..3], second[..9]), Asked(first[..50], second[..20]), Asked(second[..50], first[..50])];
        var request = Asked(first, second);
        request["sequential"] = true;
        request["stages"] = new JsonArray(
            new JsonObject { ["n"] = 12, ["lengths"] = new JsonArray(3, 9) },
            new JsonObject { ["n"] = 70, ["groups"] = earlier[1]["groups"]!.DeepClone() },
            new JsonObject { ["n"] = 100, ["groups"] = earlier[2]["groups"]!.DeepClone() });

        var result = Run.Of(request.ToJsonString(), 100).Result;

        Assert.Equal(
            earlier.Select(json => (double?)Run.LogBayesFactor(json)),
            SequentialPoint.Field.In(result.ToAnswer())!.Select(point => point.LogBayesFactor));
        Assert.Equal(
            ["[3,9]", "[50,20]", null],
            JsonNode.Parse(result.Request.ToJson())!["stages"]!.AsArray().Select(stage => stage!["lengths"]?.ToJsonString()));
        Assert.Equal(result.ToJson(), Run.Of(RequestReader.Read(result.Request.Json), 100).Result.ToJson());
    }

    [Theory]
    [InlineData("'lengths': [8, 5]", "stages[0].lengths: expected a length for each of the request's 2 lists")]
    [InlineData("'lengths': [3]", "stages[0].lengths: expected a length for each of the request's 2 lists")]
    [InlineData("'lengths': [3, 0]", "stages[0].lengths[1]: 0 is not allowed")]
    [InlineData("'lengths': [3, 3], 'groups': [{'values': [1, 2]}]", "give either this or the stage's groups, not both")]
    public void Wrong_lengths_are_refused(string fields, string message)
    {
        var request = Groups(First, Second);
        request["sequential"] = true;
        request["stages"] = JsonNode.Parse($"[{{'n': 6, {fields}}}]".Replace('\'', '"'));

        Assert.Contains(message, Assert.Throws<RefusalException>(() => Run.Read(request)).Message);
    }

    [Theory]
    [InlineData("'sequential': true", "sequential: totals do not say how the data came in")]
    [InlineData("'stages': [{'n': 1}]", "stages: these are the data for sequential")]
    [InlineData("'sequential': true, 'stages': []", "expected a list of 1 to 400 stages, each with n and groups")]
    [InlineData("'sequential': true, 'stages': [{'n': 2}, {'n': 2}]", "stages[1].n: 2 is not allowed here: each stage needs more rows")]
    [InlineData("'sequential': true, 'stages': [{'n': 2, 'groups': [{'n': -2, 'mean': 0}]}]", "stages[0].groups[0].n: -2 is not allowed")]
    public void A_wrong_request_is_refused_by_its_field(string fields, string message)
    {
        var json = $"{{'groups': [{{'n': 9, 'mean': 1, 'sd': 1}}], {fields}}}".Replace('\'', '"');

        Assert.Contains(message, Assert.Throws<RefusalException>(() => Run.Read(json)).Message);
    }

    private static JsonObject Groups(params IEnumerable<double>[] groups) => new()
    {
        ["groups"] = new JsonArray(
            [.. groups.Select(values => new JsonObject { ["values"] = new JsonArray([.. values.Select(value => (JsonNode)value)]) })]),
    };
}
