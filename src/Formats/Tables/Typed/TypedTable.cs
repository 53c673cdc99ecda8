using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cautions;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>A table as the typed columns that a question asks for, with the request's settings for rows and cells applied.</summary>
internal sealed class TypedTable : ITable
{
    private readonly Table table;
    private readonly TableOptions options;
    private readonly Notes notes;
    private readonly Condition[] conditions;
    private readonly Column? count;
    private readonly ColumnChoice choice;

    /// <exception cref="RefusalException">A setting names a column that the table lacks, or a condition is not understood.</exception>
    public TypedTable(Table table, TableOptions options, Notes notes, CancellationToken cancellation)
    {
        this.table = table;
        this.options = options;
        this.notes = notes;
        Cancellation = cancellation;
        conditions = Array.ConvertAll(options.Where, text => Condition.Parse(text, table, options.Decimal ?? table.MarkInSample()));
        count = options.Count is null ? null : table.Find(TableSettings.Count, options.Count);
        Columns = [.. table.Columns.Where(column => column.Index != count?.Index)];
        choice = new ColumnChoice(table, Columns, options.Success);
    }

    /// <summary>All but the column of counts, which can have no other role.</summary>
    public IReadOnlyList<Column> Columns { get; }

    public CancellationToken Cancellation { get; }

    public string ColumnsInWords => table.ColumnsInWords;

    public Column[] Matching(string name) => table.Matching(name);

    public Glance GlanceAt(Column column)
    {
        var filled = table.Sample.FindAll(row => !options.Missing.IsMissing(row[column.Index]));
        return new Glance(filled.ConvertAll(row => row[column.Index]), filled.Count(row => row.IsNumber(column.Index)));
    }

    public IEnumerable<Column> ColumnsOf(NumberRange values) => choice.Candidates(values);

    public Column OnlyColumnOf(IRequestField role, NumberRange values, IReadOnlyCollection<Column> taken, Phrase otherWays) =>
        choice.Only(role, values, taken, otherWays, notes.Warnings);

    public TypedRows Read(ColumnsWanted wanted)
    {
        var plan = new ReadingPlan(table, wanted, options, conditions, count);
        CheckSettings(plan);

        var scan = Pass(plan, options.Decimal);
        if (scan.MarkToReadAgainWith() is { } mark)
            scan = Pass(plan, mark);

        var rows = Repetition.Apply(scan.Finish(notes), wanted);
        if (count is not null && !notes.Columns.Exists(use => use.Field == TableSettings.Count.Path))
            notes.Columns.Add(new ColumnUse(TableSettings.Count.Path, Excerpt(count.Name)));
        if (count is null && !wanted.AreTotals && CountColumn.Caution(plan) is { } caution)
            notes.Cautions.Add(caution);
        return rows;
    }

    private Scan Pass(ReadingPlan plan, DecimalMark? mark)
    {
        var scan = new Scan(plan, mark);
        scan.ReadRows(Cancellation);
        return scan;
    }

    private void CheckSettings(ReadingPlan plan)
    {
        if (count is not null && Array.Exists(plan.Read, column => column.Index == count.Index))
            throw Refusal(TableSettings.Count, $"the column {Quote(count.Name)} is already in use. {ColumnsInWords}");
        if (count is not null && (plan.Wanted.PairsByOrder is not null || plan.Wanted.Keys.Count > 0))
            throw Refusal(TableSettings.Count, "a count repeats a row, so pairs need a row each, with a column for each of their values.");
        if (options.Success is not null && !plan.Wanted.Numbers.Any(numbers => ValueReader.TakesWords(numbers.Range)))
            throw Refusal(TableSettings.Success, "this is for a column of successes and failures, as the binomial model reads one.");
    }
}
