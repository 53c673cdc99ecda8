using ClassCoupler.Models.Groups.Layouts;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups;

/// <summary>Reads a request's groups, from <c>groups</c> or <c>table</c>, and pairs them if asked.</summary>
internal static class GroupsReader
{
    /// <summary>Returns null after recording faults.</summary>
    public static IReadOnlyList<Group>? Read(QuestionFields fields, GroupKind kind, GroupLimit limit)
    {
        var paired = GroupSettings.Paired.Read(fields.Request);
        var groups = fields.HasTable
            ? FromTable(fields, kind, paired, limit)
            : GroupsJson.Read(kind.GroupList.In(fields.Request), kind.Data, limit.Most);
        if (groups is null || !AreWithinLimits(groups, kind.Data, limit, fields.Data(kind.GroupList)))
            return null;
        return paired ? Differences(groups, kind.Data, GroupSettings.Paired.In(fields.Request)) : groups;
    }

    private static IReadOnlyList<Group>? FromTable(QuestionFields fields, GroupKind kind, bool paired, GroupLimit limit) =>
        GroupRoles.Read(fields.Request, paired) is { } roles
            ? fields.ReadTable(kind.GroupList, columns => new Layout(columns, roles with { Limit = limit }, kind.Data).Read())
            : null;

    private static bool AreWithinLimits(IReadOnlyList<Group> groups, DataForm form, GroupLimit limit, Field source)
    {
        var values = groups.Sum(group => group.Values?.LongLength ?? 0);
        if (groups.Count > limit.Most)
            source.RefuseOverLimit(limit.TooMany(groups.Count));
        if (values > form.MostValues)
            source.RefuseOverLimit($"{values:N0} values are over this model's limit of {form.MostValues:N0} values.");
        return groups.Count <= limit.Most && values <= form.MostValues;
    }

    private static Group[]? Differences(IReadOnlyList<Group> groups, DataForm form, Field pairing)
    {
        if (!form.CanPair)
        {
            pairing.Forbid("this model has no paired form");
        }
        else if (groups.Count != 2)
        {
            pairing.Forbid($"pairs need exactly two groups, and the data have {groups.Count}");
        }
        else if (groups is not [{ Values: { } first }, { Values: { } second }])
        {
            pairing.Forbid("pairs need each group's values, not its totals");
        }
        else if (first.Length != second.Length)
        {
            pairing.Forbid($"pairs need groups of equal size, and these have {first.Length:N0} and {second.Length:N0} values");
        }
        else
        {
            // In place, as nothing else holds these values and there may be five million.
            var differences = first;
            for (var i = 0; i < differences.Length; i++)
                differences[i] -= second[i];
            if (Array.TrueForAll(differences, form.Values.Contains))
                return [groups[0] with { Name = $"{Excerpt(groups[0].Label(0))} − {Excerpt(groups[1].Label(1))}", Values = differences }];
            pairing.Forbid($"the magnitude of a difference cannot be handled; each must be {form.Values.ToString()}");
        }

        return null;
    }
}
