using ClassCoupler.Data;
using static ClassCoupler.Data.TableRefusals;

namespace ClassCoupler.Questions;

/// <summary>Gives a table's columns their roles, each at most one, and notes them for the result.</summary>
internal sealed class TableColumns(ITable table, Notes notes)
{
    private readonly Dictionary<int, Column> taken = [];

    public ITable Table => table;

    public Notes Notes => notes;

    public bool IsTaken(Column column) => taken.ContainsKey(column.Index);

    /// <summary>The column of the given name, spelled from now on as the request spells it.</summary>
    /// <exception cref="RefusalException">There is no such column, or several, or it has a role already.</exception>
    public Column Take(IRequestField role, string name) => Take(role, Find(role, name));

    public Column Take(IRequestField role, Column column)
    {
        if (!taken.TryAdd(column.Index, column))
            throw InUse(role, column);

        notes.Columns.Add(new ColumnUse(role.Path, Excerpt(column.Name)));
        return column;
    }

    public RefusalException InUse(IRequestField role, Column column) =>
        Refusal(role, $"the column {Quote(column.Name)} is already in use. {table.ColumnsInWords}");

    /// <summary>The named column, or without a name the only one left that holds such values.</summary>
    /// <exception cref="RefusalException">No single column is beyond doubt.</exception>
    public Column TakeValues(IRequestField role, string? name, NumberRange values, Phrase? otherWays = null) =>
        name is null ? Take(role, table.OnlyColumnOf(role, values, taken.Values, otherWays ?? ".")) : Take(role, name);

    /// <summary>As <see cref="Take(IRequestField, string)"/>, but the column stays free.</summary>
    public Column Find(IRequestField role, string name) => Column.Named(name, table.Matching(name), role, table.ColumnsInWords);
}
