namespace ClassCoupler.Questions.Fields;

/// <summary>The fields that some settings allow in an object, and in the objects within it that group them, such as <c>prior</c>.</summary>
internal sealed class Shape
{
    private readonly string[] names;
    private readonly (string Name, string[] Within)[] groups;

    public Shape(IEnumerable<Setting> settings)
    {
        var byFirstName = settings.GroupBy(setting => setting.Path.Split('.')[0]).ToList();
        names = [.. byFirstName.Select(named => named.Key)];
        groups =
        [
            .. byFirstName.Where(named => named.First().Path != named.Key)
                .Select(named => (named.Key, named.Select(setting => setting.Name).Distinct().ToArray())),
        ];
    }

    /// <summary>Refuses the other fields, and says whether this is an object at all.</summary>
    public bool Check(Field field)
    {
        var isObject = field.IsObjectOf(names);
        foreach (var (name, within) in groups.Where(group => field[group.Name].IsGiven))
            field[name].IsObjectOf(within);
        return isObject;
    }
}
