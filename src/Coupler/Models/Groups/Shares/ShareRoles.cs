using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>The names that a request gives for the roles of a table's columns, and for the groups and categories that it wants.</summary>
internal sealed record ShareRoles(string? Value, string? Group, string[]? Columns, string[]? Levels, string[]? Categories, bool HasCounts)
{
    /// <summary>Returns null after recording faults.</summary>
    public static ShareRoles? Read(Field request)
    {
        var faultsBefore = request.Faults.Count;
        var roles = new ShareRoles(
            ShareSettings.Value.Read(request),
            GroupSettings.GroupColumn.Read(request),
            ShareSettings.Columns.Read(request),
            GroupSettings.Levels.Read(request),
            ShareSettings.Categories.Read(request),
            TableSettings.Count.In(request).IsGiven);

        ShareSettings.CategoryList.In(request).Forbid($"a table names its own categories; choose them with {ShareSettings.Categories}");
        if (roles is { Columns: not null, Value: not null })
        {
            GroupSettings.GroupColumn.In(request).Forbid(
                $"with {ShareSettings.Columns}, the rows name either the groups or, by {ShareSettings.Value}, the categories");
        }

        return request.Faults.Count == faultsBefore ? roles : null;
    }
}
