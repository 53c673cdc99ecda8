namespace ClassCoupler.Data;

/// <param name="Index">Its place in a row, from 0.</param>
/// <param name="Name">Its heading, or "column 3" if it has none.</param>
/// <param name="IsNamed">False for a bare column, and for the row names that R and pandas write.</param>
/// <param name="HasValues">Whether its first rows hold a number, or a word for 0 or 1.</param>
internal sealed record Column(int Index, string Name, bool IsNamed, bool HasValues)
{
    /// <summary>Whether its values could as well be names, as "5%" and "Y" could.</summary>
    public bool HasLabelsOnly { get; init; }

    /// <summary>The one column that matches a name, spelled from now on as the request spells it.</summary>
    /// <exception cref="RefusalException">None does, or several do.</exception>
    public static Column Named(string name, Column[] matching, IRequestField role, string columnsInWords)
    {
        if (matching is [var only])
            return only with { Name = name };
        if (matching.Length == 0)
            throw TableRefusals.Refusal(role, $"there is no column {Quote(name)}. {columnsInWords}");

        // Columns under one merged heading have names of their own.
        var hasOwnNames = matching.DistinctBy(column => Labels.Gist(column.Name)).Count() == matching.Length;
        var choices = Alternatives([.. matching.Select(column => hasOwnNames ? Quote(column.Name) : Invariant($"{column.Index + 1}"))]);
        throw TableRefusals.Refusal(role, $"{Quote(name)} could be column {choices}. {(hasOwnNames ? "Name" : "Rename")} one of them.");
    }
}
