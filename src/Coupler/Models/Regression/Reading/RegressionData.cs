using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Reading;

/// <param name="Response">The name of what is predicted.</param>
/// <param name="Terms">In the order given.</param>
/// <param name="Statistics">Of the terms' columns and the response.</param>
internal sealed record RegressionData(string Response, IReadOnlyList<Term> Terms, SufficientStatistics Statistics)
{
    /// <summary>What the rows showed, if they were given.</summary>
    public Caution? Outliers { get; init; }

    public int FreeTermCount => Terms.Count(term => !term.IsForced);

    /// <summary>The response's is the last.</summary>
    public string[] ColumnNames => [.. Terms.SelectMany(term => term.Columns), Response];
}
