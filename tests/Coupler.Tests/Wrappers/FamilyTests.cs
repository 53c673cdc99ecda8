using System.Text.Json.Nodes;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Runs;
using ClassCoupler.Summaries;
using ClassCoupler.Wrappers.Many;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Wrappers;

/// <summary>Many tests, asked in JSON.</summary>
public sealed class FamilyTests
{
    private const string Good = "'groups': [{'values': [1, 2, 4, 3]}, {'values': [3, 5, 4, 7]}]";

    public static TheoryData<string> Examples => [.. Runs.ExperimentTests.Examples.Select(row => row.Data).Except(["many-metrics"])];

    /// <summary>Each example stands for its kind of question, with its data and settings as a test's own.</summary>
    [Theory]
    [MemberData(nameof(Examples))]
    public void With_an_even_chance_a_test_of_any_kind_equals_its_own_run(string example)
    {
        var single = JsonNode.Parse(Run.Read(Run.Example(example)).ToJson())!.AsObject();
        single["candidates"] = "tuned";
        var isRegression = !single["prior"]!.AsObject().Remove("nullProbability");
        var family = JsonNode.Parse("""{"prior": {"inclusion": {"family": "fixed", "value": 0.5}}}""")!;
        family["model"] = single["model"]!.DeepClone();
        family["tests"] = new JsonArray(AsTest(single, "one"), AsTest(single, "two"));
        var own = Run.Of(single.ToJsonString(), 40_000);
        var together = Run.Of(family.ToJsonString(), 1_000).Result;

        Assert.All(together.Terms!, test =>
        {
            Assert.Equal(own.Result.LogBayesFactor, test.LogBayesFactor);
            Assert.Equal(own.Result.Cautions.Select(caution => caution.Code), test.Cautions!.Select(caution => caution.Code));
            if (!isRegression)
                Assert.Equal(1 - own.Result.NullProbability, test.Probability, 1e-12);
            foreach (var estimate in new[] { test.Estimate, test.Standardised }.OfType<Estimate>())
                HoldAgainstDraws(estimate, own);
        });
        Assert.Equal(together.ToJson(), Run.Of(RequestReader.Read(together.Request.Json), 1_000).Result.ToJson());
    }

    /// <summary>The families come from the model's own prior, so the promise holds on average over them.</summary>
    [Fact]
    public void The_list_has_as_many_false_entries_as_it_promises()
    {
        var random = new Random(1);
        List<double> falseShares = [], surprises = [];
        for (var family = 0; family < 60; family++)
        {
            var chance = random.NextDouble();
            double Effect() => random.NextDouble() < chance ? Cauchy.Sample(random, 0, Math.Sqrt(0.5)) : 0;
            double[] effects = [.. Enumerable.Range(0, 40).Select(_ => Effect())];
            var tests = effects.Select((effect, i) => (JsonNode)new JsonObject
            {
                ["name"] = i,
                ["groups"] = new JsonArray(new JsonObject
                {
                    ["values"] = new JsonArray([.. Normal.Samples(random, effect, 1).Take(20).Select(value => (JsonNode)value)]),
                }),
            });
            var question = Run.Read(new JsonObject { ["tests"] = new JsonArray([.. tests]) }).Question;

            // At the same width it integrates the evidence alone.
            var posterior = question.WithSlabWidth(1).Integrate(new SetUp(default));
            var conclusion = posterior.Conclude(new DrawCounts(1, [0, 1], [0]), new Dictionary<string, ParameterSummary>());
            var list = Discoveries.Among(conclusion.Terms!);
            var falseShare = (double)list.Names.Count(name => effects[int.Parse(name, null)] == 0) / Math.Max(1, list.Names.Count);
            Assert.InRange(list.ExpectedFalseShare, 0, 0.05);
            falseShares.Add(falseShare);
            surprises.Add(falseShare - list.ExpectedFalseShare);
        }

        Statistically.HasMean(surprises, 0);
        Assert.Contains(falseShares, share => share > 0);
    }

    [Fact]
    public void The_list_is_the_longest_that_keeps_the_promise()
    {
        double[] probabilities = [0.5, 0.99, 0.88, 1, 0.85];
        var list = Discoveries.Among(probabilities.Select((p, i) => new TermSummary($"{i}", p, 0, LogBayesFactor: p)));

        Assert.Equal(["3", "1", "2"], list.Names);
        Assert.Equal(0.13 / 3, list.ExpectedFalseShare, 1e-12);
        Assert.Empty(Discoveries.Among([new TermSummary("a", 0.94, 0, 1)]).Names);
    }

    [Fact]
    public void Tests_that_cannot_run_are_listed_and_leave_the_others_as_they_were()
    {
        var alone = Run.Of(Json($"{{'tests': [{{'name': 'good', {Good}}}]}}"), 500).Result;
        var result = Run.Of(
            Json($$"""
                {'tests': [
                  {'name': 'flat', 'groups': [{'values': [1, 1]}, {'values': [2, 2]}]}, {'name': 'good', {{Good}} },
                  {'name': 'empty', 'groups': [{'values': []}, {'values': [2, 3]}]},
                  {'name': 'absurd', 'groups': [{'n': 9, 'mean': 0, 'sd': 1e-20}, {'n': 9, 'mean': 1, 'sd': 1e-20}]}]}
                """),
            500).Result;
        var leftOut = FamilyFields.LeftOut.In(result.ToAnswer())!;

        Assert.Equal(["flat", "empty", "absurd"], leftOut.Select(test => test.Name));
        Assert.All(leftOut.Zip(["no spread", "groups[0].values: [] is not", "magnitudes"]), of =>
            Assert.Contains(of.Second, of.First.Reason));
        Assert.Contains("Left out the test \"flat\": the values have no spread, and the default prior needs some.", result.Warnings);
        Assert.Equal(alone.LogBayesFactor, result.LogBayesFactor);
        Assert.Equal(alone.Terms![0].Probability, Assert.Single(result.Terms!).Probability);
    }

    [Fact]
    public void Cautions_stay_with_their_tests_and_are_counted_once()
    {
        const string Unequal = "'groups': [{'n': 40, 'mean': 0, 'sd': 10}, {'n': 40, 'mean': 1, 'sd': 1}]";
        var json = Json($"{{'tests': [{{'name': 'a', {Unequal}}}, {{'name': 'b', {Good}}}, {{'name': 'c', {Unequal}}}]}}");
        var result = Run.Of(json, 500).Result;

        Assert.Equal(
            ["unequal-variances", "", "unequal-variances"],
            result.Terms!.Select(test => string.Concat(test.Cautions!.Select(c => c.Code))));
        Assert.StartsWith("In 2 of 3 tests (\"a\", \"c\"). In \"a\": The standard deviation is 10", Assert.Single(result.Cautions).Message);
    }

    [Fact]
    public void Parts_done_apart_and_threads_change_no_byte()
    {
        var tests = Enumerable.Range(0, 260).Select(i => $"{{'name': 't{i}', 'groups': [{{'successes': {i}, 'trials': 300}}]}}");
        var json = Json($"{{'model': 'binomial', 'nullValue': 0.4, 'draws': 600, 'seed': 1, 'tests': [{string.Join(',', tests)}]}}");
        var request = Run.Read(json);
        var parts = request.Question.Parts!;
        byte[] ResultWith(SetUp setUp) => new LocalRun(Experiment.Prepare(request, setUp)).Run().ToJson();

        byte[] joined = [.. Enumerable.Range(0, parts.Count).SelectMany(part => parts.Do(part, default))];

        Assert.Equal((2, SetUpTime.Seconds), (parts.Count, request.Question.SetUpTime));
        Assert.Equal(ResultWith(new SetUp(default) { Threads = 3 }), ResultWith(new SetUp(default) { Saved = joined }));
    }

    [Theory]
    [InlineData("'tests': []", "tests: [] is not allowed; expected a list of tests, each with a name and groups")]
    [InlineData($"'tests': [{{{Good}}}]", "tests[0].name: missing")]
    [InlineData($"'tests': [{{'name': 'a', {Good}}}, {{'name': 'a', {Good}}}]", "tests[1].name: \"a\" is not allowed here")]
    [InlineData($"'tests': [{{'name': 'a', {Good}}}, {{'name': 'b', 'groups': [{{'valeus': [1]}}]}}]", "tests[1].groups[0].valeus")]
    [InlineData($"'tests': [{{'name': 'a', 'seed': 1, {Good}}}]", "tests[0].seed: unknown")]
    [InlineData("'tests': [{'name': 'a'}]", "tests[0].groups: missing")]
    [InlineData($"{Good}, 'tests': [{{'name': 'a', {Good}}}]", "tests: give either tests or groups")]
    [InlineData($"'prior': {{'nullProbability': 0.3}}, 'tests': [{{'name': 'a', {Good}}}]", "give prior.inclusion")]
    [InlineData($"'prior': {{'inclusion': {{'family': 'fixed', 'value': 0.3}}}}, {Good}", "prior.inclusion: this is for many tests")]
    [InlineData($"'candidates': 'prior', 'tests': [{{'name': 'a', {Good}}}]", "many tests have no candidates from the prior")]
    [InlineData($"'sequential': true, 'tests': [{{'name': 'a', {Good}}}]", "sequential: this follows a single test")]
    [InlineData($"'alternative': 'up', 'tests': [{{'name': 'a', {Good}}}, {{'name': 'b', {Good}}}]", "alternative: \"up\" is not allowed")]
    public void A_wrong_request_is_refused_by_its_field(string fields, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Run.Read(Json($"{{{fields}}}"))).Message);

    [Fact]
    public void More_tests_than_the_limit_are_refused_before_any_is_read()
    {
        var refusal = Assert.Throws<RefusalException>(() => Run.Read($"{{\"tests\": [{string.Join(',', new int[50_001])}]}}"));

        Assert.Equal(("over-limit", "tests: 50,001 tests are over the limit of 50,000 tests."), (refusal.Code, refusal.Message));
    }

    private static string Json(string text) => text.Replace('\'', '"');

    private static JsonObject AsTest(JsonObject single, string name)
    {
        var test = single.DeepClone().AsObject();
        foreach (var field in RunSettings.All.Select(setting => setting.Path).Append("model"))
            test.Remove(field);
        test["name"] = name;
        return test;
    }

    /// <summary>The single run's draws are fewer than those behind the estimate, whose own error they therefore cover.</summary>
    private static void HoldAgainstDraws(Estimate estimate, Run own)
    {
        double[] givenEffect = [.. own[estimate.Parameter!].Where((_, i) => own.Classes[i] != 0).Take(8_000)];
        foreach (var (level, value) in ((double, double)[])[(0.025, estimate.Lower), (0.5, estimate.Median), (0.975, estimate.Upper)])
            Statistically.HasShare(givenEffect, draw => draw <= value, level, estimate.Parameter!);
    }
}
