using System.Text.RegularExpressions;
using ClassCoupler.Data;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Finds the totals of a table of counts, which would otherwise pass for one more category or group.</summary>
internal static partial class Margins
{
    /// <summary>Leaves out a sum that is named as one. One with only the name, or only the numbers, stays with a caution.</summary>
    public static CrossTable Without(CrossTable table, Notes notes)
    {
        var categories = Kept(table, "category", notes);
        var groups = Kept(table.WithCategories(categories).Transposed(), "group", notes);
        return table.WithCategories(categories).WithGroups(groups);
    }

    [GeneratedRegex(@"(?i)\b(total[est]?|totaal|sum|summe|suma|somme|(ins)?gesamt\w*|overall)\b|^all$|итого|всего|合計|总计|合计")]
    private static partial Regex NameOfTotal();

    /// <summary>The places of the table's columns that are data.</summary>
    private static int[] Kept(CrossTable table, string noun, Notes notes)
    {
        var all = Enumerable.Range(0, table.Categories.Length).ToArray();
        if (all.Length < 2)
            return all;

        var sums = Array.ConvertAll(table.Counts, row => row.Sum());
        bool IsSum(int column) => all.Length > 2 && table.Counts.Zip(sums).All(line => 2 * line.First[column] == line.Second);
        bool IsNamed(int column) => NameOfTotal().IsMatch(table.Categories[column]);
        bool IsLargest(int column) => Array.TrueForAll(table.Counts, row => row[column] == row.Max());

        // Among the first rows of a table, as the evidence is followed row by row, a total may have yet to come.
        bool IsSumSoFar(int column) => table.Counts.Zip(sums).All(line => line.First[column] == 0 || 2 * line.First[column] == line.Second);
        if (all.Length > 2 && Array.FindAll(all, column => IsSumSoFar(column) && IsNamed(column)) is [var total, ..])
        {
            notes.Warnings.Add($"Left out {Quote(table.Categories[total])}, which is the sum of the others.");
            return [.. all.Except([total])];
        }

        // Totals stand at an end. In a single line of small counts, one may be the sum of the others by chance.
        var isTelling = sums.Length > 1 || all.Length > 3;
        var suspects = all.Where(column =>
            (IsNamed(column) && IsLargest(column)) || (isTelling && IsSum(column) && (column == 0 || column == all.Length - 1)));
        foreach (var column in suspects.Take(1))
        {
            var sign = IsSum(column) ? "has the sum of the others' counts" : "is named like a total, although it is not the others' sum";
            notes.Cautions.Add(new Caution(
                "counted-total",
                $"{Quote(table.Categories[column])} was read as a {noun}, but it {sign}. If it is a total, leave it out."));
        }

        return all;
    }
}
