using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Files;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>Finds the sheet asked for, or else the first visible one that has numbers and the named columns.</summary>
internal sealed class SheetChoice(TableOptions options, CancellationToken cancellation)
{
    /// <exception cref="RefusalException">The workbook cannot be read, or has no such sheet.</exception>
    public Table Open(Func<IWorkbook> open)
    {
        using var workbook = Damage.Guard("workbook", open);
        return options.Sheet is { } wanted ? Load(workbook, IndexOf(workbook, wanted)) : FirstThatFits(workbook);
    }

    private static int IndexOf(IWorkbook workbook, string wanted)
    {
        string[] names = [.. workbook.Sheets.Select(sheet => Labels.Clean(sheet.Name))];
        if (Labels.Find(names, wanted) is [var found, ..])
            return found;
        return int.TryParse(wanted, out var number) && number >= 1 && number <= names.Length
            ? number - 1
            : throw Refusal(TableSettings.Sheet, $"there is no sheet {Quote(wanted)}. The sheets are {List(names)}.");
    }

    private Table FirstThatFits(IWorkbook workbook)
    {
        Table? fitting = null, filled = null, first = null;
        List<string> others = [];
        foreach (var (index, sheet) in workbook.Sheets.Index().Where(sheet => sheet.Item.IsVisible))
        {
            var table = Load(workbook, index);
            first ??= table;
            if (!table.Columns.Any(column => column.HasValues))
                continue;

            filled ??= table;
            if (Array.Exists(options.NamedColumns, name => table.Matching(name).Length == 0))
                continue;

            if (fitting is null)
                fitting = table;
            else
                others.Add(sheet.Name);
        }

        if (others.Count > 0)
            fitting?.Warnings.Add($"The sheet {Quote(fitting.Sheets[0])} was read. These have data too: {List(others)}.");
        return fitting ?? filled ?? first ?? throw Refusal("the workbook has no visible sheet.");
    }

    private Table Load(IWorkbook workbook, int index)
    {
        var name = workbook.Sheets[index].Name;
        var sheet = Damage.Guard("workbook", () => workbook.Load(index));
        return new Table(sheet, options, cancellation)
        {
            Sheets = [name, .. workbook.Sheets.Select(other => other.Name).Where(other => other != name)],
        };
    }
}
