namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>What sets a row apart from the data, its values aside.</summary>
/// <param name="Row">The row.</param>
/// <param name="Index">Its place among the rows below the header that are not empty.</param>
/// <param name="Looks">Those of all its cells together.</param>
/// <param name="Formula">What all its values are, in columns whose other values are not.</param>
internal sealed record RowSigns(SampleRow Row, int Index, Looks Looks, Formula Formula)
{
    public StatisticLabel? Label { get; init; }

    public bool HasIdentifier => Has(Looks.NextNumber | Looks.NextName);

    /// <summary>Whether it stands out enough to end a block of data.</summary>
    public bool StandsOut => Label is not null || (!HasIdentifier && (Has(Looks.Odd) || Formula == Formula.OverColumn));

    public bool IsMarked => StandsOut || (!HasIdentifier && (Has(Looks.Unlabelled | Looks.Lone) || Formula != Formula.None));

    public bool Has(Looks looks) => (Looks & looks) != 0;
}
