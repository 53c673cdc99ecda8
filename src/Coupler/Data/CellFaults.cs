namespace ClassCoupler.Data;

/// <summary>Collects the wrong cells of a table, for one refusal that names the first few.</summary>
internal sealed class CellFaults
{
    private const int MostListed = 5;

    private readonly List<Fault> listed = [];
    private long count;

    /// <summary>As in <c>row 3, column "x": "4 mm"</c>. A cell that counts as missing has no text.</summary>
    public static string Describe(int row, Column column, string? text) =>
        Invariant($"row {row}, column {(column.IsNamed ? Quote(column.Name) : column.Index + 1)}: ")
        + (text is null ? "the cell" : Quote(text));

    public void Add(int row, Column column, string? text, Phrase complaint)
    {
        if (++count <= MostListed)
            listed.Add(new Fault(TableRefusals.Path, $"{Describe(row, column, text)} {complaint}"));
    }

    /// <exception cref="RefusalException">There are any.</exception>
    public void ThrowIfAny()
    {
        if (count > MostListed)
            listed.Add(new Fault(TableRefusals.Path, $"and {Counted(count - MostListed, "more wrong cell")}."));
        if (count > 0)
            throw new RefusalException(RefusalException.Invalid, listed);
    }
}
