using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Questions;

/// <summary>A request as a kind of question gets it. Fields that the kind does not declare have been refused already.</summary>
internal sealed class QuestionFields(Field request, IReadOnlyList<Setting> settings, CandidateKind candidates, ITableReader? tables)
{
    public Field Request => request;

    public CandidateKind Candidates => candidates;

    public Notes Notes { get; } = new();

    /// <summary>False where the notes are thrown away, so that a search of the single values for cautions can be spared.</summary>
    public bool WantsCautions { get; init; } = true;

    public bool HasTable => Table.IsGiven;

    private Field Table => request[TableRefusals.Path];

    /// <summary>Where a fault in the data as a whole belongs: on the table if there is one, and else on the data in JSON.</summary>
    public Field Data(Setting inJson) => HasTable ? Table : inJson.In(request);

    /// <summary>Reads the data from the request's table. Returns null after recording faults.</summary>
    /// <param name="inJson">The field that gives the same data without a table.</param>
    /// <param name="read">Chooses columns and reads them. It may throw a refusal.</param>
    public T? ReadTable<T>(Setting inJson, Func<TableColumns, T> read)
        where T : class
    {
        if (inJson.In(request).IsGiven)
        {
            Table.Refuse($"give either {inJson.Path} or table, not both.");
            return null;
        }

        if (tables is null)
        {
            Table.Refuse($"tables cannot be read here; give the data as {inJson.Path}.");
            return null;
        }

        // That fault was recorded with those of the request's shape.
        if (!Table.IsObject)
            return null;

        try
        {
            return tables.Use(request, NamesInTable.In(request, settings), Notes, table => read(new TableColumns(table, Notes)));
        }
        catch (RefusalException refusal)
        {
            request.Faults.AddAll(refusal);
            return null;
        }
    }
}
