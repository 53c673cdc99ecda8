using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>The settings of a test of shares, besides those that it has from <see cref="GroupSettings"/>.</summary>
internal static class ShareSettings
{
    public const int MostCategories = 200;

    public static StructuredSetting GroupList { get; } =
        new("groups", "The data without a table: each group's count in each category", CrossTableJson.GroupsSchema);

    public static StructuredSetting CategoryList { get; } =
        new("categories", "With groups: the categories' names, in the order of the counts", CrossTableJson.CategoriesSchema);

    public static NameSetting Value { get; } =
        new("table.value", "Categories", "The column that names each row's category", Names.AnyColumns)
        {
            Flag = "value",
            Placeholder = "COL",
            WithoutOne = "the only other column",
        };

    public static NameListSetting Columns { get; } = new(
        "table.columns",
        "Columns of counts",
        "A cross-table's columns: categories, or groups if its rows name the categories",
        Names.NumberColumns,
        MostCategories)
    {
        Flag = "columns",
        Placeholder = "A,B",
        Suggested = MostCategories,
    };

    public static NameListSetting Categories { get; } = new(
        "table.categories", "Categories, in order", "Which categories, in what order; also any that no row has", Names.Text, MostCategories)
    {
        Flag = "categories",
        Placeholder = "A,B",
    };

    public static NumberListSetting NullShares { get; } =
        new("nullValue", "Stated shares", "Shares or ratios to test one group against; else equal ones", NumberRange.Scale, MostCategories)
        {
            Flag = "null-value",
            Placeholder = "A,B",
        };

    public static ChoiceSetting Alternative { get; } = new(
        GroupSettings.Alternative.Path,
        "Alternative",
        "Whether some groups may be equal while others differ, or all differ",
        new("twoSided", "any pattern of equal groups"),
        new("allDiffer", "every group differs, as in a chi-squared test"))
    {
        Flag = GroupSettings.Alternative.Flag,
        Placeholder = GroupSettings.Alternative.Placeholder,
    };

    public static NumberListSetting PriorCounts { get; } = new(
        "prior.counts",
        "Prior counts",
        "A Dirichlet prior's count, for all categories or for each (default: 1, which is uniform)",
        NumberRange.Shape,
        MostCategories)
    {
        Flag = "prior-counts",
        Placeholder = "A,B",
        IsAdvanced = true,
    };
}
