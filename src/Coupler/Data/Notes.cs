using System.Text.Json.Serialization;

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

    /// <summary>With many tests: those of which there was something to say.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public List<TestNotes>? Tests { get; set; }

    public void Add(TestNotes test) => (Tests ??= []).Add(test);

    public void Add(Notes others)
    {
        Warnings.AddRange(others.Warnings);
        Cautions.AddRange(others.Cautions);
        Columns.AddRange(others.Columns);
        others.Tests?.ForEach(Add);
    }
}

internal sealed record TestNotes(string Name)
{
    /// <summary>Why it cannot be run, with the refusal's code.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Caution? LeftOut { get; set; }

    public List<string> Warnings { get; set; } = [];

    public List<Caution> Cautions { get; set; } = [];
}

/// <param name="Field">The field that names the column or could have, such as <c>table.value</c>.</param>
/// <param name="Name">The column's name.</param>
internal sealed record ColumnUse(string Field, string Name);
