using ClassCoupler.Data;

namespace ClassCoupler.Wrappers;

/// <summary>
/// Shows one open table to a question many times, each time with other rows. What the table says of its columns is
/// remembered, since it would cost more than a small test does.
/// </summary>
/// <param name="table">The table.</param>
/// <param name="hidden">Columns that have a use of their own, and that a question must not choose by itself.</param>
internal sealed class TableViews(ITable table, IReadOnlyList<Column> hidden)
{
    private readonly HashSet<int> hiddenIndices = [.. hidden.Select(column => column.Index)];
    private readonly Dictionary<object, object> remembered = [];

    private ITable Table => table;

    private IReadOnlyList<Column> Hidden => hidden;

    public ITable With(Func<ColumnsWanted, TypedRows> read) => new View(this, read);

    private Column[] Visible(IEnumerable<Column> columns) => [.. columns.Where(column => !hiddenIndices.Contains(column.Index))];

    private T Remember<T>(string question, object about, Func<T> ask)
        where T : class
    {
        if (!remembered.TryGetValue((question, about), out var answer))
            remembered[(question, about)] = answer = ask();
        return (T)answer;
    }

    private sealed class View(TableViews views, Func<ColumnsWanted, TypedRows> read) : ITable
    {
        private readonly ITable table = views.Table;

        public IReadOnlyList<Column> Columns => views.Remember(nameof(Columns), "", () => views.Visible(table.Columns));

        public CancellationToken Cancellation => table.Cancellation;

        public string ColumnsInWords => views.Remember(nameof(ColumnsInWords), "", () => table.ColumnsInWords);

        public Column[] Matching(string name) => views.Remember(nameof(Matching), name, () => table.Matching(name));

        public Glance GlanceAt(Column column) => views.Remember(nameof(GlanceAt), column.Index, () => table.GlanceAt(column));

        public IEnumerable<Column> ColumnsOf(NumberRange values) =>
            views.Remember(nameof(ColumnsOf), values, () => views.Visible(table.ColumnsOf(values)));

        public Column OnlyColumnOf(IRequestField role, NumberRange values, IReadOnlyCollection<Column> taken, Phrase otherWays) =>
            views.Remember(nameof(OnlyColumnOf), role.Path, () => table.OnlyColumnOf(role, values, [.. taken, .. views.Hidden], otherWays));

        public TypedRows Read(ColumnsWanted wanted) => read(wanted);
    }
}
