using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Signs that a table's numbers or labels are not what they were read as.</summary>
internal static class ShareCautions
{
    private const int ManyCategories = 10;

    /// <summary>For counts that stood in the table as numbers. Rounded percentages may miss 100 by a point or so.</summary>
    public static Caution? Percentages(CrossTable table)
    {
        static bool AreHundreds(IEnumerable<double> sums) => sums.All(sum => Math.Abs(sum - 100) <= 1);
        var byGroup = AreHundreds(table.Counts.Select(row => row.Sum()));
        if (!byGroup && !(table.GroupCount > 1 && AreHundreds(table.Pooled())))
            return null;

        var lines = table.GroupCount == 1 ? "The counts" : byGroup ? "Each group's counts" : "Each category's counts";
        return new Caution(
            "percentages",
            $"{lines} add up to about 100. If they are percentages, give the numbers observed instead: the evidence depends on those.");
    }

    /// <summary>For rows that were read as one observation each.</summary>
    public static Caution? ThinCategories(CrossTable table)
    {
        var categories = table.Categories.Length;
        var single = table.Pooled().Count(count => count == 1);
        if (single < categories && (categories < ManyCategories || 2 * single <= categories))
            return null;

        return new Caution(
            "thin-categories",
            $"Of the {categories} categories, {single} occur only once. If the rows hold counts, name their column with "
            + $"{TableSettings.Count}, or several with {ShareSettings.Columns}. If the labels are measurements, try "
            + $"{new Example(("model", Normal.NormalKind.ModelName))}.");
    }
}
