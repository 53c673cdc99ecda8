namespace ClassCoupler.Data;

/// <summary>
/// What reading the data had to say. A checked request keeps only the numbers that are sampled from, so this travels
/// beside it to the result.
/// </summary>
internal sealed record Notes
{
    /// <summary>Rows left out, and the like.</summary>
    public List<string> Warnings { get; set; } = [];

    public List<Caution> Cautions { get; set; } = [];

    public List<ColumnUse> Columns { get; set; } = [];
}

/// <param name="Field">The field that names the column or could have, such as <c>table.value</c>.</param>
/// <param name="Name">The column's name.</param>
internal sealed record ColumnUse(string Field, string Name);
