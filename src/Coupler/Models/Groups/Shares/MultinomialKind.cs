using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Words;
using static ClassCoupler.Models.Groups.Shares.ShareSettings;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>The shares of several categories: one group against stated shares, or a contingency table.</summary>
internal sealed class MultinomialKind : IQuestionKind
{
    public string Name => "multinomial";

    public string Help => "Are the shares of the categories equal? For contingency tables, or one group against stated shares";

    public IReadOnlyList<Setting> Settings { get; } =
    [
        GroupList, CategoryList, Value, GroupSettings.GroupColumn, Columns, GroupSettings.Levels, Categories, NullShares,
        ShareSettings.Alternative, PriorCounts, CommonSettings.NullProbability,
    ];

    public IReadOnlyList<TableLayout> Layouts { get; } =
    [
        new("long", "a row for each observation, or with its count", Value, GroupSettings.GroupColumn, GroupSettings.Levels, Categories),
        new("groupsDown", "a row of counts for each group", GroupSettings.GroupColumn, Columns, GroupSettings.Levels),
        new("groupsAcross", "a row of counts for each category", Value, Columns, Categories),
    ];

    public IReadOnlyList<ResultField> ResultFields => [GroupPosterior.Pairs];

    public OutcomeRole Outcome => new(Value, Values: null);

    public IQuestion? Read(QuestionFields fields)
    {
        var request = fields.Request;
        var alternative = ReadAlternative(request);
        var nullProbability = CommonSettings.NullProbability.Read(request).GetValueOrDefault();
        var ratios = NullShares.Read(request);
        var prior = PriorCounts.Read(request) ?? [1];
        if (fields.Candidates == CandidateKind.Prior)
            CommonSettings.Candidates.In(request).Forbid("the multinomial model has no candidates from the prior; use \"tuned\"");
        if (ReadCounts(fields, GroupLimit.Under(alternative)) is not { } table)
            return null;

        var count = table.Categories.Length;
        if (prior.Length != 1 && prior.Length != count)
            PriorCounts.In(request).Expected($"one number, or one for each of the {count} categories");
        if (ratios is not null)
            CheckStatedShares(ratios, table, fields);

        var hypothesis = new Hypothesis(table.GroupCount, 0, GroupSettings.Fitted(alternative, table.GroupCount, request));
        var nullRatios = table.GroupCount > 1 ? null : ratios ?? [.. Enumerable.Repeat(1d, count)];
        var priorCounts = prior is [var all] ? [.. Enumerable.Repeat(all, count)] : prior;
        return new ShareQuestion(table, hypothesis, nullRatios, priorCounts, nullProbability);
    }

    public Findings Describe(JsonElement request, Answer answer) => new ShareFindings(request).Tell(answer);

    public Premises Premises(JsonElement request) => new ShareFindings(request).Premises();

    private static Alternative ReadAlternative(Field request)
    {
        var field = ShareSettings.Alternative.In(request);
        if (field.Element.ValueKind != JsonValueKind.String || !(field.Element.ValueEquals("greater") || field.Element.ValueEquals("less")))
            return ShareSettings.Alternative.Read<Alternative>(request).GetValueOrDefault();

        field.Forbid($"several shares have no one direction. For one category against the rest, use {new Example(("model", "binomial"))}");
        return default;
    }

    private static CrossTable? ReadCounts(QuestionFields fields, GroupLimit limit)
    {
        if (!fields.HasTable)
            return CrossTableJson.Read(fields.Request) is { } given && given.CanBeTested(limit, fields.Data(GroupList)) ? given : null;

        var table = ShareRoles.Read(fields.Request) is { } roles
            ? fields.ReadTable(GroupList, columns => new ShareLayout(columns, roles, limit).Read())
            : null;
        return table?.CanBeTested(limit, fields.Data(GroupList)) == true ? table : null;
    }

    private static void CheckStatedShares(double[] ratios, CrossTable table, QuestionFields fields)
    {
        var field = NullShares.In(fields.Request);
        var names = Categories.Example(new JsonArray([.. table.Categories.Select(name => (JsonNode)name)]));
        if (table.GroupCount > 1)
            field.Forbid("several groups are tested for equality; stated shares are for one group");
        else if (table.IsOrderIncidental)
            field.Forbid($"say which category each share belongs to, by listing them in the same order, such as {names}");
        else if (ratios.Length != table.Categories.Length)
            field.Expected($"a number for each of the {table.Categories.Length} categories: {List(table.Categories)}");
        else if (ratios.Max() < 1 && Math.Abs(ratios.Sum() - 1) > 0.005 * ratios.Length)
            fields.Notes.Warnings.Add($"The stated shares add up to {Figures.Of(ratios.Sum())}, not 1. They were taken as ratios.");
    }
}
