namespace ClassCoupler.Data;

/// <param name="Index">Its place in a row, from 0.</param>
/// <param name="Name">Its heading, or "column 3" if it has none.</param>
/// <param name="IsNamed">False for a bare column, and for the row names that R and pandas write.</param>
/// <param name="HasValues">Whether its first rows hold a number, or a word for 0 or 1.</param>
internal sealed record Column(int Index, string Name, bool IsNamed, bool HasValues);
