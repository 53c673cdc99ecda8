using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>A sheet or a text file, as the typed columns that a question asks for.</summary>
internal sealed class TypedTable(Table table, TableOptions options, Notes notes, CancellationToken cancellation) : ITable
{
    public IReadOnlyList<Column> Columns => table.Columns;

    public string ColumnsInWords => $"The columns{OfSheet} are {List(table.Columns.Select(column => column.Name))}.";

    private string OfSheet => table.Sheets.Count > 1 ? $" of the sheet {Quote(table.Sheets[0])}" : "";

    public Column[] Matching(string name) => table.Matching(name);

    public IEnumerable<Column> ColumnsOf(NumberRange values) => table.Columns
        .Where(column => column.IsNamed || table.HeaderRow == 0)
        .Where(column => Scan.TakesWords(values) ? column.HasValues : HasNumber(column));

    public Column OnlyColumnOf(IRequestField role, NumberRange values, IReadOnlyCollection<Column> taken, Phrase otherWays)
    {
        var candidates = ColumnsOf(values).Where(column => taken.All(other => other.Index != column.Index)).ToList();
        if (candidates.Count == 0)
            return table.Columns is [var alone] && taken.Count == 0 ? alone : throw Refusal(role, $"no column holds numbers. {ColumnsInWords}");

        if (candidates is not [var only])
        {
            var commas = table is { HeaderRow: 0, Separator: ',', Width: 2 }
                ? Phrase.Of($" If the commas mark decimals, set {TableSettings.Decimal} to comma.")
                : Phrase.Empty;
            throw Refusal(role, $"several columns hold numbers: {List(candidates.Select(column => column.Name))}. Choose one{otherWays}{commas}");
        }

        if (only.IsNamed && table.Columns.Count == 1 && only.Name.Any(char.IsAsciiDigit) && !char.IsLetter(only.Name[0]))
            notes.Warnings.Add($"{Quote(only.Name)} in row {table.HeaderRow} was taken as the column's name, not as a value.");
        return only;
    }

    public TypedRows Read(ColumnsWanted wanted)
    {
        var mark = options.Decimal;
        while (true)
        {
            using var scan = new Scan(table, wanted, mark, cancellation);
            scan.ReadRows();
            mark = scan.MarkToReadAgainWith();
            if (mark is null)
                return scan.Finish(notes.Warnings);
        }
    }

    private bool HasNumber(Column column) => table.Sample.Exists(row => NumberText.IsNumber(row.Cells.ElementAtOrDefault(column.Index)));
}
