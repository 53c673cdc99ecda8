namespace ClassCoupler.Data;

/// <summary>An open table, as a question sees it: columns to choose among, and their cells as typed values.</summary>
internal interface ITable
{
    IReadOnlyList<Column> Columns { get; }

    /// <summary>Stops the reading, and should stop any long work on the rows.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>The columns as a sentence, for a refusal that asks the user to name one.</summary>
    string ColumnsInWords { get; }

    /// <summary>The columns with this name, or failing that with nearly this name.</summary>
    Column[] Matching(string name);

    /// <summary>The column's first few hundred rows, for telling what it holds.</summary>
    Glance GlanceAt(Column column);

    /// <summary>The columns that could hold values of the given kind. Row numbers, which have no name, are not among them.</summary>
    IEnumerable<Column> ColumnsOf(NumberRange values);

    /// <summary>Chooses the column of values where the request names none.</summary>
    /// <param name="role">The field that could name it.</param>
    /// <param name="values">What a value may be.</param>
    /// <param name="taken">The columns that have another use.</param>
    /// <param name="otherWays">Ends the sentence "Choose one" where there are several.</param>
    /// <exception cref="RefusalException">No single column is beyond doubt.</exception>
    Column OnlyColumnOf(IRequestField role, NumberRange values, IReadOnlyCollection<Column> taken, Phrase otherWays);

    /// <summary>Reads the rows of data once, in order, and notes what was left out.</summary>
    /// <exception cref="RefusalException">Some cells are wrong, or a limit is passed.</exception>
    TypedRows Read(ColumnsWanted wanted);
}

/// <param name="Cells">Those that are not missing.</param>
/// <param name="NumberCount">How many of them can be read as numbers.</param>
internal sealed record Glance(IReadOnlyList<string> Cells, int NumberCount)
{
    public bool HasText => NumberCount < Cells.Count;

    public bool IsMostlyText => 2 * NumberCount < Cells.Count;
}
