using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups;

/// <summary>A request as a model's reader gets it. <paramref name="Groups"/> is null if the data were wrong.</summary>
internal sealed record ModelFields(Field Request, IReadOnlyList<Group>? Groups, Alternative Alternative, CandidateKind Candidates)
{
    public Field Prior => Request["prior"];

    private bool IsFromTable => Request["table"].IsGiven;

    /// <summary>Records a fault in the data as a whole.</summary>
    public void RefuseData(string message) => Request[IsFromTable ? "table" : "groups"].Refuse(message);

    /// <summary>Records a fault in one group, or in one of its totals.</summary>
    public void RefuseGroup(int index, string? total, string message)
    {
        if (IsFromTable || Request["paired"].Element.ValueKind == System.Text.Json.JsonValueKind.True)
            RefuseData($"in {Field.Excerpt(Groups?[index].Label(index) ?? "")}{(total is null ? "," : $", {total}")} {message}");
        else
            Request.Faults.Add(Invariant($"groups[{index}]") + (total is null ? "" : "." + total), message);
    }

    /// <summary>Reads <c>nullValue</c>, which one group needs unless it has a default, and checks <c>alternative</c>.</summary>
    public Hypothesis? ReadHypothesis(NumberRange nullValues, double? defaultNullValue)
    {
        var field = Request["nullValue"];
        if (Groups is null || Groups.Count == 1)
        {
            var required = defaultNullValue is null && Groups is not null;
            var value = required ? field.RequiredNumber(nullValues) : field.Number(nullValues) ?? defaultNullValue;
            return Groups is null || value is null ? null : new Hypothesis(1, value.Value, Alternative);
        }

        if (field.Number(NumberRange.Location) is not (null or 0))
            field.Forbid("several groups are tested for equality; a null value is for one group or paired data");
        if (Groups.Count > 2 && Alternative != Alternative.TwoSided)
            Request["alternative"].Forbid("a one-sided alternative needs one or two groups");
        return new Hypothesis(Groups.Count, 0, Alternative);
    }
}
