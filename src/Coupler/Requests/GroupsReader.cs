namespace ClassCoupler.Requests;

/// <summary>Reads a request's data, from <c>groups</c> or <c>table</c>, and pairs them if asked.</summary>
internal static class GroupsReader
{
    public static IReadOnlyList<Group>? Read(Field request, DataForm form, ITableReader? tables, ICollection<string> warnings)
    {
        Field listed = request["groups"], table = request["table"], pairing = request["paired"];
        var paired = pairing.Flag() ?? false;
        IReadOnlyList<Group>? groups = null;
        if (listed.IsGiven && table.IsGiven)
            table.Refuse("give either groups or table, not both.");
        else if (table.IsGiven && tables is null)
            table.Refuse("tables cannot be read here; give the data as groups.");
        else
            groups = table.IsGiven ? tables?.Read(table, form, paired, warnings) : ReadList(listed, form);

        if (groups is null || !AreWithinLimits(groups, form, table.IsGiven ? table : listed))
            return null;
        return paired ? Differences(groups, form, pairing) : groups;
    }

    private static List<Group>? ReadList(Field field, DataForm form)
    {
        if (!field.IsList || field.Element.GetArrayLength() == 0)
        {
            field.Expected("a list of 1 to 8 groups, such as [{\"values\": [1.2, 0.7, 1.9]}], or else a table");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        var groups = field.Items().Select(item => ReadGroup(item, form)).OfType<Group>().ToList();
        return field.Faults.Count == faultsBefore ? groups : null;
    }

    private static Group? ReadGroup(Field field, DataForm form)
    {
        if (!field.IsObjectOf(["name", "values", .. form.Totals.Select(total => total.Name)]))
            return null;

        var name = field["name"].Text(Group.LongestName);
        if (field["values"].IsGiven || form.Totals.Count == 0)
        {
            foreach (var total in form.Totals)
                field[total.Name].Forbid("the group already has values");
            return field["values"].Numbers(form.Values) is { } values ? Group.OfValues(name, values) : null;
        }

        if (!form.Totals.Any(total => field[total.Name].IsGiven))
        {
            field.Refuse($"no data; expected values, or {string.Join(", ", form.Totals.Select(total => total.Name))}.");
            return null;
        }

        List<KeyValuePair<string, double>> totals = [];
        foreach (var total in form.Totals.Where(total => total.IsRequired || field[total.Name].IsGiven))
        {
            if (field[total.Name].RequiredNumber(total.Range) is { } value)
                totals.Add(new(total.Name, value));
        }

        return Group.OfTotals(name, [.. totals]);
    }

    private static bool AreWithinLimits(IReadOnlyList<Group> groups, DataForm form, Field source)
    {
        var values = groups.Sum(group => group.Values?.LongLength ?? 0);
        if (groups.Count > Group.Most)
            source.Faults.AddOverLimit(source.Path, Invariant($"{groups.Count:N0} groups are over the limit of {Group.Most} groups."));
        if (values > form.MostValues)
        {
            source.Faults.AddOverLimit(
                source.Path, Invariant($"{values:N0} values are over this model's limit of {form.MostValues:N0} values."));
        }

        return groups.Count <= Group.Most && values <= form.MostValues;
    }

    private static Group[]? Differences(IReadOnlyList<Group> groups, DataForm form, Field pairing)
    {
        if (!form.CanPair)
        {
            pairing.Forbid("this model has no paired form");
        }
        else if (groups is not [{ Values: { } first }, { Values: { } second }])
        {
            pairing.Forbid(groups.Count == 2
                ? "pairs need each group's values, not its totals"
                : Invariant($"pairs need exactly two groups, and the data have {groups.Count}"));
        }
        else if (first.Length != second.Length)
        {
            pairing.Forbid(Invariant($"pairs need groups of equal size, and these have {first.Length:N0} and {second.Length:N0} values"));
        }
        else
        {
            var differences = new double[first.Length];
            for (var i = 0; i < differences.Length; i++)
                differences[i] = first[i] - second[i];
            if (Array.TrueForAll(differences, form.Values.Contains))
                return [Group.OfValues(DifferenceName(groups), differences)];
            pairing.Forbid($"the magnitude of a difference cannot be handled; each must be {form.Values}");
        }

        return null;
    }

    private static string DifferenceName(IReadOnlyList<Group> groups) =>
        $"{Field.Excerpt(groups[0].Label(0))} − {Field.Excerpt(groups[1].Label(1))}";
}
