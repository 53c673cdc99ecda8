using ClassCoupler.Data;
using nietras.SeparatedValues;

namespace ClassCoupler.Formats.Tables.Text;

/// <param name="Separator">What parts the cells.</param>
/// <param name="HasQuoting">False where a double quote is just a character, as in 5" for inches.</param>
/// <param name="SkipsFirstLine">True for Excel's line <c>sep=;</c>.</param>
internal sealed record Dialect(char Separator, bool HasQuoting, bool SkipsFirstLine = false);

/// <summary>The rows of a delimited text.</summary>
internal sealed class TextRows : RowCursor
{
    private readonly SepReader reader;
    private readonly Dialect dialect;
    private int number, count;
    private bool hasQuotes, beginsPlainly;

    public TextRows(TextReader text, Dialect dialect)
    {
        this.dialect = dialect;
        var options = new SepReaderOptions(new Sep(dialect.Separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableFastFloat = true,
            DisableQuotesParsing = !dialect.HasQuoting,
        };
        try
        {
            reader = options.From(text);
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }

    /// <summary>Whether to let misplaced quotes pass, as one must while the dialect is still a guess.</summary>
    public bool IsLenient { get; init; }

    public override int Number => number;

    public override int NextNumber => hasQuotes ? number + LineBreaks(reader.Current.Span) + 1 : number + 1;

    public override int Count => count;

    public override bool IsEmpty => !beginsPlainly && base.IsEmpty;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = column < count ? Labels.Trim(reader.Current[column].Span) : [];
            return hasQuotes ? Unquoted(cell) : cell;
        }
    }

    public override ReadOnlySpan<char> Label(int column) => this[column];

    public override bool MoveNext()
    {
        try
        {
            if (!reader.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }

        // Without a header of its own, Sep numbers the first row as if it were the second.
        var row = reader.Current;
        number = number == 0 ? 1 : row.LineNumberFrom;
        count = row.ColCount;
        var line = row.Span;
        hasQuotes = line.Contains('"');
        beginsPlainly = line is [> '"' and < '|' and var first, ..] && first != dialect.Separator;
        if (hasQuotes && dialect.HasQuoting && !IsLenient)
            CheckQuotes();
        return number > 1 || !dialect.SkipsFirstLine || MoveNext();
    }

    public override void Dispose() => reader.Dispose();

    private static int LineBreaks(ReadOnlySpan<char> text) => text.Count('\n') + text.Count('\r') - text.Count("\r\n");

    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> cell) => cell is ['"', .. var inner, '"']
        ? Labels.Trim(inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner)
        : cell;

    // Sep lets any quote open a quotation, so a stray one would swallow the cells and rows up to the next.
    private void CheckQuotes()
    {
        for (var column = 0; column < count; column++)
        {
            var cell = Labels.Trim(reader.Current[column].Span);
            var isWellQuoted = cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"");
            if (!isWellQuoted && cell.ContainsAny(dialect.Separator, '\r', '\n'))
                throw NotClosed(cell, column);
        }
    }

    private RefusalException NotClosed(ReadOnlySpan<char> cell, int column) => Refusal(
        $"row {number}, column {column + 1}: {Quote(cell)} has a double quote that is not closed. Remove it, "
        + $"or double it within a quoted cell.");

    private RefusalException TooLong() =>
        Refusal($"row {number + 1} does not end within 16 million characters. Look there for a double quote that is not closed.");
}
