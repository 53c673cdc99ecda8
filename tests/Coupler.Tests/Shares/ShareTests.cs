using System.Text.Json.Nodes;
using ClassCoupler.Models.Groups;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Shares;

public sealed class ShareTests
{
    [Fact]
    public void Draws_take_one_step_add_up_to_1_and_are_equal_within_a_block() => ForAll(json =>
    {
        var run = Run.Of(json.ToJsonString(), 600);
        var rows = Rows(json);
        var categories = rows[0].Length;
        double[] Shares(int group, int draw) =>
            [.. run.Experiment.Columns.Skip(group * categories).Take(categories).Select(column => run[column][draw])];
        var classes = json["alternative"] is null ? Partition.All(rows.Count) : Partition.Ends(rows.Count);

        Assert.True(run.Result.Check.Passed);
        Assert.Equal(1, run.Result.CouplingTime.Max);
        Assert.NotEmpty(run.Result.ToJson()); // It would throw on NaN or an infinity.
        foreach (var draw in (int[])[0, 511, 599])
        {
            Assert.All(Enumerable.Range(0, rows.Count), group => Assert.Equal(1, Shares(group, draw).Sum(), 1e-13));
            foreach (var block in classes[run.Classes[draw]].Blocks)
                Assert.All(block, group => Assert.Equal(Shares(block[0], draw), Shares(group, draw)));
        }
    });

    [Fact]
    public void Reversing_the_groups_and_the_categories_leaves_the_Bayes_factor() => ForAll(json =>
    {
        var before = Run.LogBayesFactor(json);
        var lists = json.At("groups").Items().Select(group => group["counts"]).Concat([json["nullValue"], json.At("prior")["counts"]]);
        foreach (var list in lists.Append(json["groups"]).OfType<JsonArray>().ToList())
            list.ReplaceWith(new JsonArray([.. list.Reverse().Select(item => item?.DeepClone())]));

        Assert.Equal(before, Run.LogBayesFactor(json), Math.Max(5e-5, 1e-12 * Math.Abs(before)));
    });

    /// <summary>The binomial model integrates on the logit scale, and shares no formula with this one.</summary>
    [Theory]
    [InlineData("binomial")]
    [InlineData("binomialMany")]
    [InlineData("binomialApart")]
    public void With_two_categories_it_is_the_binomial_model(string kind) => RandomRequests.ForAll(kind, (binomial, _) =>
    {
        if (kind == "binomial")
            binomial.Remove("alternative");
        var prior = binomial.At("prior").At("rate");
        var json = Request(
            binomial.At("groups").Items()
                .Select(group => (double[])[group["successes"].Number(), group["trials"].Number() - group["successes"].Number()]),
            [prior["alpha"].Number(), prior["beta"].Number()]);
        json["alternative"] = binomial["alternative"]?.DeepClone();
        if (binomial["nullValue"] is { } rate)
            json["nullValue"] = new JsonArray(rate.Number(), 1 - rate.Number());

        var expected = Run.LogBayesFactor(binomial);
        Assert.Equal(expected, Run.LogBayesFactor(json), Math.Max(1e-5, 1e-12 * Math.Abs(expected)));
    });

    [Theory]
    [InlineData(1, 1, "twoSided")]
    [InlineData(2, 0.3, "twoSided")]
    [InlineData(4, 1, "twoSided")]
    [InlineData(9, 0.5, "allDiffer")]
    public void Ranks_are_uniform(int groups, double leastPriorCount, string alternative) => Assert.Empty(Calibration.SkewedRanks(
        random =>
        {
            double[] prior = [leastPriorCount, 2, 1], stated = [0.5, 0.25, 0.25];
            var classes = alternative == "allDiffer" ? Partition.Ends(groups) : Partition.All(groups);
            var partition = classes[random.NextDouble() < 0.5 ? 0 : random.Next(1, classes.Count)];
            var blocks = Array.ConvertAll(partition.Blocks, _ => Dirichlet.Sample(random, prior));
            var shares = Array.ConvertAll(partition.BlockOf, block => block < 0 ? stated : blocks[block]);

            var rows = shares.Select((of, i) => Array.ConvertAll(Multinomial.Sample(random, of, 8 + i), count => (double)count));
            var json = Request(rows, prior);
            json["alternative"] = alternative;
            json["nullValue"] = groups == 1 ? stated.ToJson() : null;
            Dictionary<string, double> truth = [];
            for (var k = 0; k < prior.Length; k++)
            {
                truth[$"difference[{k + 1}]"] = shares[0][k] - shares[^1][k];
                for (var g = 0; g < groups; g++)
                    truth[groups == 1 ? $"share[{k + 1}]" : $"share[{g + 1}][{k + 1}]"] = shares[g][k];
            }

            return (json, truth);
        },
        replicates: 800,
        parameters: 3 * groups));

    [Fact]
    public void The_prior_that_a_caution_suggests_changes_the_verdict()
    {
        var json = Request([[90_000, 8_000, 1_500, 500], [89_500, 8_450, 1_500, 550]], [1]);
        var result = Run.Of(json.ToJsonString(), 100).Result;
        var caution = Assert.Single(result.Cautions);
        var suggested = caution.Parts.Select(part => part.Example).First(example => example is not null);
        json["prior"] = JsonNode.Parse(suggested?.GetProperty("prior").GetRawText() ?? "");

        Assert.Equal("wide-prior", caution.Code);
        Assert.True(result.LogBayesFactor < 0 && Run.LogBayesFactor(json) > Math.Log(3));
    }

    [Theory]
    [InlineData("'groups': [{'counts': [4]}]", "there is only the category \"category 1\"")]
    [InlineData("'groups': [{'counts': [4, 1]}, {'counts': [4]}]", "groups[1].counts: [4] is not allowed; expected a count for each")]
    [InlineData("'groups': [{'counts': [4, 1]}, {'name': 'b', 'counts': [0, 0]}]", "the group \"b\" has no observations")]
    [InlineData("'groups': [{'counts': [4, 1.5]}]", "groups[0].counts[1]: 1.5 is not allowed")]
    [InlineData("'groups': [{'counts': [1e10, 1]}]", "more than the limit of 10,000,000,000 observations")]
    [InlineData("'groups': [{'counts': [4, 1]}], 'categories': ['a']", "a list of 2 names")]
    [InlineData("'groups': [{'counts': [4, 1]}], 'nullValue': 0.5", "a number for each of the 2 categories")]
    [InlineData("'groups': [{'counts': [4, 1]}], 'nullValue': [1, 0]", "nullValue[1]: 0 is not allowed")]
    [InlineData("'groups': [{'counts': [4, 1]}, {'counts': [4, 1]}], 'nullValue': [1, 1]", "stated shares are for one group")]
    [InlineData("'groups': [{'counts': [4, 1]}], 'prior': {'counts': [1, 2, 3]}", "one number, or one for each of the 2 categories")]
    [InlineData("'groups': [{'counts': [4, 1]}], 'alternative': 'less'", "against the rest, use \"model\": \"binomial\"")]
    [InlineData("'groups': [{'counts': [4, 1]}], 'candidates': 'prior'", "no candidates from the prior")]
    public void A_fault_is_named(string fields, string message) => Assert.Contains(
        message, Assert.Throws<RefusalException>(() => Run.Read($"{{'model': 'multinomial', {fields}}}".Replace('\'', '"'))).Message);

    [Theory]
    [InlineData(9, 2, "twoSided", "limit of 8 groups. Up to 50 can be compared with")]
    [InlineData(51, 2, "allDiffer", "limit of 50 groups")]
    [InlineData(1, 201, "twoSided", "limit of 200 categories")]
    [InlineData(50, 41, "allDiffer", "limit of 2,000 cells")]
    public void A_table_over_a_limit_is_refused_by_its_name(int groups, int categories, string alternative, string message)
    {
        var json = Request(Enumerable.Repeat(Enumerable.Repeat(1d, categories).ToArray(), groups), [1]);
        json["alternative"] = alternative;

        var refusal = Assert.Throws<RefusalException>(() => Run.Read(json));
        Assert.Equal(RefusalException.OverLimit, refusal.Code);
        Assert.Contains(message, refusal.Message);
    }

    private static List<double[]> Rows(JsonObject json) =>
        [.. json.At("groups").Items().Select(group => group.At("counts").Items().Select(count => count.Number()).ToArray())];

    private static JsonObject Request(IEnumerable<double[]> rows, double[] prior) => new()
    {
        ["model"] = "multinomial",
        ["groups"] = new JsonArray([.. rows.Select(row => new JsonObject { ["counts"] = row.ToJson() })]),
        ["prior"] = new JsonObject { ["counts"] = prior.ToJson() },
    };

    private static void ForAll(Action<JsonObject> property) => Assert.All(
        Enumerable.Range(0, RandomRequests.Cases).Select(seed => Request(new Random(seed)).ToJsonString()),
        json => property(JsonNode.Parse(json)!.AsObject()));

    /// <summary>From one observation to a billion, near the null and far from it, under priors from the thinnest to the heaviest.</summary>
    private static JsonObject Request(Random random)
    {
        var groups = random.Pick(1, 2, random.Next(3, 9), random.Next(9, 51));
        var categories = groups == 1 ? random.Pick(3, 200) : random.Next(2, groups > 8 ? 5 : 12);
        double[] ratios = [.. Enumerable.Range(0, categories).Select(_ => random.Pick(1, random.LogUniform(1e-9, 1)))];
        double[] Row()
        {
            var size = random.Pick(1e9, random.LogUniform(1, 100), random.LogUniform(1, 1e9)) / ratios.Sum();
            var isNear = random.Pick(true, true, false);
            double Count(double mean) =>
                isNear ? Normal.Sample(random, mean, Math.Sqrt(mean)) : random.Pick(0, random.LogUniform(1, 1e9 / categories));
            var row = Array.ConvertAll(ratios, ratio => Math.Max(0, Math.Round(Count(size * ratio))));
            row[0] = Math.Max(1, row[0]);
            return row;
        }

        double[] prior = random.Pick<double[]>([1], [0.001], [.. ratios.Select(_ => random.LogUniform(0.001, 1e9))]);
        var json = Request([.. Enumerable.Range(0, groups).Select(_ => Row())], prior);
        if (groups == 1)
            json["nullValue"] = ratios.ToJson();
        if (groups > 8)
            json["alternative"] = "allDiffer";
        return json;
    }
}
