using ClassCoupler.Data;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>One reading of a table whose data are arranged in a certain way.</summary>
internal delegate IReadOnlyList<Group> LayoutReader(Scan scan);

/// <summary>Chooses the columns, and how to read them, from the request and from what the table holds.</summary>
internal sealed class Layout(Table table, TableOptions options, DataForm form, bool paired)
{
    private readonly List<Column> taken = [];

    /// <exception cref="RefusalException">The table does not give the groups beyond doubt.</exception>
    public static IReadOnlyList<Group> Read(
        Table table, TableOptions options, DataForm form, bool paired, ICollection<string> warnings,
        CancellationToken cancellation)
    {
        var read = new Layout(table, options, form, paired).Choose();
        for (var mark = options.Decimal; ;)
        {
            using var scan = new Scan(table, form, mark, cancellation);
            var groups = read(scan);
            if (scan.ReadAgainWith is not null)
            {
                mark = scan.ReadAgainWith;
                continue;
            }

            foreach (var warning in table.Warnings.Concat(scan.Warnings))
                warnings.Add(warning);
            return groups;
        }
    }

    private string Found => $"The columns{OfSheet} are {List(table.Columns.Select(column => column.Name))}.";

    private string OfSheet => table.Sheets.Count > 1 ? $" of the sheet {Quote(table.Sheets[0])}" : "";

    private LayoutReader Choose()
    {
        if (table.Sample.Count == 0)
            throw Refusal(table.HeaderRow == 0 ? "the table is empty." : "the table has a header but no rows of data.");
        if (options.PairBy is not null && !paired)
            throw Refusal("table.pairBy", "this is for paired data; set paired to true.");

        Column? group = Take("table.group", options.Group), pairBy = Take("table.pairBy", options.PairBy);
        if (options.Columns is { } columns)
            return Wide([.. columns.Select(name => Take("table.columns", name)).OfType<Column>()]);
        if (options.Value is null && TotalsColumns() is { } totals)
            return scan => TotalsLayout.Read(scan, totals, group ?? OnlyTextColumn(), options.Levels);

        if (options.Value is null && group is null && paired && Unclaimed() is [var first, var second])
            return Wide([first, second]);

        var value = Take("table.value", options.Value) ?? OnlyValueColumn();
        if (form.Totals.Count > 1 && NamedTotals()?.Any(column => column?.Index == value.Index) == true)
        {
            table.Warnings.Add(
                $"{Quote(value.Name)} was read as a value for each row, although the table seems to hold totals. To read those, "
                    + "name no value column.");
        }

        if (group is not null)
            return scan => new LongLayout(scan, options.Levels, paired, pairBy).Read(value, group);
        if (options.Levels is not null || paired)
        {
            throw Refusal(
                "table.group",
                $"missing; {(paired ? "pairs" : "levels")} need the column that names each row's group, or else table.columns. "
                    + Found);
        }

        return scan => WideLayout.Read(scan, [value], paired: false);
    }

    private LayoutReader Wide(Column[] columns)
    {
        string[] names = [.. columns.Select(column => column.Name)];
        Column[] chosen = options.Levels is null
            ? columns
            : [.. LevelIndex.Choose(names, options.Levels).Select(i => columns[i])];
        return scan => WideLayout.Read(scan, chosen, paired);
    }

    /// <summary>The column of the given name, spelled from now on as the request spells it.</summary>
    private Column? Take(string path, string? name)
    {
        if (name is null)
            return null;

        var column = table.Matching(name) switch
        {
            [] => throw Refusal(path, $"there is no column {Quote(name)}. {Found}"),
            [var only] => only with { Name = name },
            var several => throw Refusal(
                path,
                $"{Quote(name)} could be column {Field.Alternatives([.. several.Select(c => $"{c.Index + 1}")])}. "
                    + "Rename one of them."),
        };
        if (taken.Exists(other => other.Index == column.Index))
            throw Refusal(path, $"the column {Quote(name)} is already in use. {Found}");
        taken.Add(column);
        return column;
    }

    private Column?[]? TotalsColumns()
    {
        if (options.Totals is not { } names)
            return NamedTotals();
        if (form.Totals.Count == 0)
            throw Refusal("table.totals", "this model needs each value, not totals.");
        if (names.Length > form.Totals.Count || names.Length < form.Totals.Count(total => total.IsRequired))
        {
            throw Refusal(
                "table.totals",
                $"expected a column for each of {string.Join(", ", form.Totals.Select(total => total.Name))}, in that order.");
        }

        return [.. form.Totals.Select((_, i) => Take("table.totals", names.ElementAtOrDefault(i)))];
    }

    /// <summary>For each of the model's totals the column of its name, if the table has all that are required.</summary>
    private Column?[]? NamedTotals()
    {
        Column?[] columns = [.. form.Totals.Select(total => table.Matching(total.Name) is [var only] ? only : null)];
        return columns.Length > 0 && form.Totals.Zip(columns).All(pair => !pair.First.IsRequired || pair.Second is not null)
            ? columns
            : null;
    }

    private Column? OnlyTextColumn() => table.Columns.Where(column => !column.HasValues).ToList() is [var only] ? only : null;

    /// <summary>The columns of values that have no other use. Row numbers, which have no name, are not among them.</summary>
    private List<Column> Unclaimed()
    {
        var takesWords = Scan.TakesWords(form.Values);
        return [.. table.Columns.Where(column =>
            (column.IsNamed || table.HeaderRow == 0)
            && !taken.Exists(other => other.Index == column.Index)
            && (takesWords
                ? column.HasValues
                : table.Sample.Exists(row => NumberText.IsNumber(row.Cells.ElementAtOrDefault(column.Index)))))];
    }

    private Column OnlyValueColumn()
    {
        var candidates = Unclaimed();
        if (candidates.Count == 0 && table.Columns is [var alone] && taken.Count == 0)
            return alone;
        if (candidates is not [var only])
        {
            var totals = form.Totals.Count == 0
                ? ""
                : $" Or name those of {string.Join(", ", form.Totals.Select(total => total.Name))} with table.totals.";
            var commas = table is { HeaderRow: 0, Separator: ',', Width: 2 }
                ? " If the commas mark decimals, set table.decimal to comma."
                : "";
            throw Refusal("table.value", candidates.Count == 0
                ? $"no column holds numbers. {Found}"
                : $"several columns hold numbers: {List(candidates.Select(column => column.Name))}. Choose one, "
                    + $"or several with table.columns.{totals}{commas}");
        }

        if (only.IsNamed && table.Columns.Count == 1 && only.Name.Any(char.IsAsciiDigit) && !char.IsLetter(only.Name[0]))
            table.Warnings.Add($"{Quote(only.Name)} in row {table.HeaderRow} was taken as the column's name, not as a value.");
        return only;
    }
}
