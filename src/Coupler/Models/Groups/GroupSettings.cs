using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups;

/// <summary>The roles of columns, and the other settings, that all tests of groups share.</summary>
internal static class GroupSettings
{
    private const int MostTotals = 8;

    public static NameSetting Value { get; } =
        new("table.value", "Values", "The column of numbers to test", Names.NumberColumns) { Flag = "value", Placeholder = "COL" };

    public static NameSetting GroupColumn { get; } =
        new("table.group", "Groups", "The column that names each row's group", Names.LabelColumns)
        {
            Flag = "group",
            Placeholder = "COL",
            WithoutOne = "none",
        };

    public static NameListSetting Columns { get; } =
        new("table.columns", "Columns to compare", "Instead: the columns that each hold a group", Names.NumberColumns, Group.Most)
        {
            Flag = "columns",
            Placeholder = "A,B",
            Suggested = 2,
        };

    /// <summary>Each model adds the names of its own totals.</summary>
    public static NameListSetting Totals { get; } =
        new("table.totals", "Totals", "Or the columns of totals, such as successes and trials", Names.NumberColumns, MostTotals)
        {
            Flag = "totals",
            Placeholder = "A,B",
        };

    public static NameListSetting Levels { get; } =
        new("table.levels", "Groups to compare", "Which groups, in what order; else all, as they appear", Names.Labels, Group.Most)
        {
            Flag = "levels",
            Placeholder = "A,B",
            LabelsOf = GroupColumn,
        };

    public static SwitchSetting Paired { get; } =
        new("paired", "The values come in pairs", "Test the differences first − second, row by row") { Flag = "paired" };

    public static NameSetting PairBy { get; } =
        new("table.pairBy", "Paired by", "Pair the rows that agree in this column", Names.AnyColumns)
        {
            Flag = "pair-by",
            Placeholder = "COL",
            Needs = Paired,
            WithoutOne = "the order of the rows",
        };

    /// <summary>Each model gives its own range and default.</summary>
    public static NumberSetting NullValue { get; } =
        new("nullValue", "Null value", "The value to test one group, or the differences of pairs, against", NumberRange.Location)
        {
            Flag = "null-value",
            Default = 0,
        };

    /// <summary>For the models that have a prior on the effect size.</summary>
    public static IntervalSetting NullInterval { get; } = new(
        "nullInterval",
        "Effect sizes that count as none",
        "Make the null an interval of effect sizes, in standard deviations; one end may be open",
        new NumberRange(-1e6, 1e6))
    {
        Flag = "null-interval",
        Placeholder = "LO,HI",
        IsAdvanced = true,
    };

    public static ChoiceSetting Alternative { get; } = new(
        "alternative",
        "Alternative",
        "The side on which first − second, or the one group, may lie; or that all groups differ",
        new("twoSided", "either direction"),
        new("greater", "higher (first above second)"),
        new("less", "lower (first below second)"),
        new("allDiffer", "every group differs, as in ANOVA"))
    {
        Flag = "alternative",
        Placeholder = "SIDE",
    };

    public static Example TwoSided => Alternative.Example(Alternative.Choices[0].Name);

    public static Example AllDiffer => Alternative.Example(Groups.Alternative.AllDiffer.JsonName());

    /// <summary>The alternative for that many groups. Two can differ in one way only, so for them "all differ" is the usual test.</summary>
    public static Alternative Fitted(Alternative alternative, int? groups, Field request)
    {
        if (alternative != Groups.Alternative.AllDiffer || groups > 2)
            return alternative;
        if (groups == 1)
            Alternative.In(request).Forbid($"it compares several groups, and the data are one group or pairs; use {TwoSided}");
        return Groups.Alternative.TwoSided;
    }
}
