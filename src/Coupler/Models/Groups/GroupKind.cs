using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Words;
using static ClassCoupler.Models.Groups.GroupSettings;

namespace ClassCoupler.Models.Groups;

/// <summary>
/// The family of questions that test one group against a value, or several for equality. A kind adds its likelihood and priors.
/// </summary>
internal abstract class GroupKind : IQuestionKind
{
    /// <param name="data">What a group's data may be.</param>
    /// <param name="nullValue"><see cref="GroupSettings.NullValue"/>, with the model's range and default.</param>
    /// <param name="own">Its priors and other settings.</param>
    protected GroupKind(DataForm data, NumberSetting nullValue, params Setting[] own)
    {
        Data = data;
        NullValueSetting = nullValue;
        GroupList = GroupsJson.Setting(data);

        var totals = Totals with { Slots = [.. data.Totals.Select(total => total.Name)] };
        Settings =
        [
            GroupList, Value, GroupColumn, Columns, totals, Levels, Paired, PairBy, nullValue, GroupSettings.Alternative,
            .. own, CommonSettings.NullProbability,
        ];

        // A model without pairs or totals still declares their fields, so as to say why it refuses them.
        Setting[] pairs = data.CanPair ? [Paired] : [];
        Setting[] keys = data.CanPair ? [PairBy] : [];
        TableLayout[] ofTotals = data.Totals.Count == 0 ? [] : [new("totals", "totals for each group", GroupColumn, totals, Levels)];
        Layouts =
        [
            new("long", "a row for each value", [Value, GroupColumn, Levels, .. pairs, .. keys]),
            new("wide", "a column for each group", [Columns, .. pairs]),
            .. ofTotals,
        ];
    }

    public abstract string Name { get; }

    public abstract string Help { get; }

    public IReadOnlyList<Setting> Settings { get; }

    public IReadOnlyList<TableLayout> Layouts { get; }

    public IReadOnlyList<ResultField> ResultFields => [GroupPosterior.Pairs, RankedPosterior.Best];

    public virtual OutcomeRole Outcome => new(Value, Data.Values);

    public DataForm Data { get; }

    public StructuredSetting GroupList { get; }

    public NumberSetting NullValueSetting { get; }

    /// <summary>What is tested, as a noun for sentences: "mean" or "rate".</summary>
    public abstract string Quantity { get; }

    /// <summary>What a parameter is, as a phrase, where its name does not say enough.</summary>
    public virtual string? Meaning(string parameter) => null;

    /// <inheritdoc cref="Findings.SlabNote"/>
    public virtual string? SlabNote(JsonElement request, int groups) => null;

    /// <summary>A stored request's priors other than the null's probability, a line for each.</summary>
    public abstract IEnumerable<string> PriorInWords(JsonElement request);

    public IQuestion? Read(QuestionFields fields)
    {
        var nullProbability = CommonSettings.NullProbability.Read(fields.Request).GetValueOrDefault();
        var alternative = GroupSettings.Alternative.Read<Alternative>(fields.Request).GetValueOrDefault();
        var groups = GroupsReader.Read(fields, this, LimitUnder(alternative));
        var model = ReadModel(new GroupFields(fields, this, groups, GroupSettings.Fitted(alternative, groups?.Count, fields.Request)));
        return model is null ? null : new GroupQuestion(model, nullProbability);
    }

    public Findings Describe(JsonElement request, Answer answer) => new GroupFindings(this, request, answer).Tell();

    public Premises Premises(JsonElement request)
    {
        var groups = GroupsJson.Stored(request);
        var words = new Vocabulary(this, groups, Hypothesis.Stored(request, groups.Length));
        var estimate = groups.Length == 2 ? $"the difference {words.Quoted(0)} − {words.Quoted(1)}" : $"the {Quantity}";
        return new Premises(words.Other, estimate, [.. PriorInWords(request)]);
    }

    protected virtual GroupLimit LimitUnder(Alternative alternative) => GroupLimit.Under(alternative);

    /// <summary>Returns null after recording faults, and looks for as many as it can even if the data were wrong.</summary>
    protected abstract IGroupModel? ReadModel(GroupFields fields);
}
