using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>The names that a request gives for the roles of a table's columns, and for the groups that it wants.</summary>
internal sealed record GroupRoles(
    string? Value, string? Group, string? PairBy, string[]? Columns, string[]? Totals, string[]? Levels, bool IsPaired)
{
    public GroupLimit Limit { get; init; } = GroupLimit.Plain;

    /// <summary>Returns null after recording faults.</summary>
    public static GroupRoles? Read(Field request, bool paired)
    {
        var faultsBefore = request.Faults.Count;
        var roles = new GroupRoles(
            GroupSettings.Value.Read(request),
            GroupSettings.GroupColumn.Read(request),
            GroupSettings.PairBy.Read(request),
            GroupSettings.Columns.Read(request),
            GroupSettings.Totals.Read(request),
            GroupSettings.Levels.Read(request),
            paired);

        if (roles.Columns is not null)
        {
            foreach (var other in (Setting[])[GroupSettings.Value, GroupSettings.GroupColumn, GroupSettings.Totals, GroupSettings.PairBy])
                other.In(request).Forbid($"{GroupSettings.Columns} already gives each group a column, and pairs a row");
        }
        else if (roles.Totals is not null)
        {
            GroupSettings.Value.In(request).Forbid($"{GroupSettings.Totals} already says where the data are");
        }
        else if (roles.PairBy is not null && !paired)
        {
            GroupSettings.PairBy.In(request).Refuse($"this is for paired data; set {GroupSettings.Paired} to true.");
        }

        return request.Faults.Count == faultsBefore ? roles : null;
    }
}
