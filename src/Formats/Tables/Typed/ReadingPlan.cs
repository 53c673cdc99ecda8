using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>What a pass over a table is to do: the question's wishes, and the request's settings with their columns found.</summary>
/// <param name="Table">The table.</param>
/// <param name="Wanted">The question's columns.</param>
/// <param name="Options">The request's settings.</param>
/// <param name="Conditions">Those that a row must meet.</param>
/// <param name="Count">The column that says how many times each row occurs.</param>
internal sealed record ReadingPlan(Table Table, ColumnsWanted Wanted, TableOptions Options, Condition[] Conditions, Column? Count)
{
    /// <summary>The columns that the question reads.</summary>
    public Column[] Read => [.. Wanted.Numbers.Select(of => of.Column), .. Wanted.Labels.Select(of => of.Column), .. Wanted.Keys];

    /// <summary>The columns that nothing in the request uses.</summary>
    public IEnumerable<Column> Unused
    {
        get
        {
            var used = Read.Concat(Conditions.Select(condition => condition.Column)).Append(Count);
            return Table.Columns.ExceptBy(used.Select(column => column?.Index), column => column.Index);
        }
    }
}
