using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups;

/// <summary>A request as a model of groups gets it. <paramref name="Groups"/> is null if the data were wrong.</summary>
internal sealed record GroupFields(QuestionFields Question, GroupKind Kind, IReadOnlyList<Group>? Groups, Alternative Alternative)
{
    public Field Request => Question.Request;

    public bool HasPriorCandidates => Question.Candidates == CandidateKind.Prior;

    public bool IsPaired => this[GroupSettings.Paired].Element.ValueKind == JsonValueKind.True;

    public Field this[Setting setting] => setting.In(Request);

    public void Note(Func<Caution?> find)
    {
        if (Question.WantsCautions && find() is { } caution)
            Question.Notes.Cautions.Add(caution);
    }

    /// <summary>Records a fault in the data as a whole.</summary>
    public void RefuseData(Phrase message) => Question.Data(Kind.GroupList).Refuse(message);

    /// <summary>Records a fault in one group, or in one of its totals.</summary>
    public void RefuseGroup(int index, string? total, string message)
    {
        if (Question.HasTable || IsPaired)
            RefuseData($"in {Excerpt(Groups?[index].Label(index) ?? "")}{(total is null ? "," : $", {total}")} {message}");
        else
            Request.Faults.Add(new Fault(Invariant($"{Kind.GroupList.Path}[{index}]") + (total is null ? "" : "." + total), message));
    }

    /// <summary>Reads <c>nullValue</c>, which one group needs unless it has a default, and checks <c>alternative</c>.</summary>
    public Hypothesis? ReadHypothesis()
    {
        var setting = Kind.NullValueSetting;
        if (Groups is null || Groups.Count == 1)
        {
            var isRequired = setting.Default is null && Groups is not null;
            var value = isRequired ? this[setting].RequiredNumber(setting.Range) : setting.Read(Request);
            return Groups is null || value is null ? null : new Hypothesis(1, value.Value, Alternative);
        }

        if (this[setting].Number(NumberRange.Location) is not (null or 0))
            this[setting].Forbid("several groups are tested for equality; a null value is for one group or paired data");
        if (Groups.Count > 2 && Alternative is Alternative.Greater or Alternative.Less)
            this[GroupSettings.Alternative].Forbid("a one-sided alternative needs one or two groups");
        return new Hypothesis(Groups.Count, 0, Alternative);
    }
}
