namespace ClassCoupler.Models.Regression.Fits;

/// <summary>Columns that are in a subset or out of it together: a number, a category, or an interaction.</summary>
/// <param name="Name">As the user knows it.</param>
/// <param name="Columns">The names of its columns, which follow those of the term before it.</param>
/// <param name="IsForced">Whether it is in every subset.</param>
/// <param name="Needs">The names of the terms without which it cannot be in.</param>
internal sealed record Term(string Name, IReadOnlyList<string> Columns, bool IsForced, IReadOnlyList<string> Needs)
{
    /// <summary>For a category, the level that has no column, and from which the others' coefficients are measured.</summary>
    public string? Baseline { get; init; }
}
