using ClassCoupler.Data;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>Refuses, by name, the data for which the posterior does not exist or double precision could only get it wrong.</summary>
internal sealed class Estimability(RegressionData data, Field place)
{
    // A column's variance inflation is 1/(1 − R²) on the others. Rounding takes 10⁻¹⁶ times that of a coefficient's variance.
    private const double LargestInflation = 1e11;

    private const double LeastResidual = 1e-14;

    // Rounding the columns moves a log weight by about 10⁻¹⁶·Σ|β|·√(n/ρ), in standard units. More than this is refused.
    private const double LargestWeightError = 1e-5;

    // Values that differ by less than this share of their size differ only by rounding.
    private const double Resolution = 1e-15;

    private readonly Triangle root = data.Statistics.Root;
    private readonly string[] names = data.ColumnNames;

    private int ColumnCount => names.Length - 1;

    /// <summary>False after recording faults.</summary>
    public static bool Holds(RegressionData data, Field place)
    {
        var checks = new Estimability(data, place);
        var faultsBefore = place.Faults.Count;

        // Each relies on those before it.
        foreach (var check in (Action[])[checks.Counts, checks.Spreads, checks.Collinearity, checks.Fit])
        {
            if (place.Faults.Count == faultsBefore)
                check();
        }

        return place.Faults.Count == faultsBefore;
    }

    /// <summary>The few columns that the others predict best.</summary>
    public static IEnumerable<string> MostRedundant(RegressionData data) =>
        Inflations(data.Statistics.Root).Zip(data.ColumnNames).OrderByDescending(of => of.First).Take(5).Select(of => of.Second);

    /// <summary>Null if that many columns can be told apart in that many rows.</summary>
    public static Phrase? TooManyColumns(double columns, long rows)
    {
        Phrase choose = $"Choose fewer with {RegressionSettings.Predictors}.";
        if (columns > RegressionSettings.MostColumns)
            return $"the predictors have {columns:N0} columns, and the limit is {RegressionSettings.MostColumns} columns. {choose}";
        if (columns <= rows - 3)
            return null;

        var count = Counted((long)columns, "column");
        var advice = rows > 3 ? Phrase.Of($" {choose}") : Phrase.Empty;
        return $"too many predictors for {Counted(rows, "complete row")}: with {count} at least {columns + 3:N0} rows are needed.{advice}";
    }

    private static double[] Inflations(Triangle root)
    {
        var scaled = new Triangle(root.Size);
        for (var j = 0; j < root.Size; j++)
        {
            var length = root.ColumnLength(j);
            for (var i = 0; i <= j; i++)
                scaled.Row(i)[j - i] = root[i, j] / length;
        }

        return Array.ConvertAll(scaled.Inverse(0, root.Size - 1), row => RowMath.Dot(row, row));
    }

    private void Counts()
    {
        if (TooManyColumns(ColumnCount, data.Statistics.Count) is { } tooMany)
            place.RefuseOverLimit(tooMany);
        if (data.Statistics.Count > NumberRange.Size.Max)
            place.RefuseOverLimit($"the counts add up to more than the limit of {NumberRange.Size.Max:N0} rows.");
        if (data.FreeTermCount == 0)
            place.Refuse("every term is always in, so there is nothing to decide. Leave at least one free.");

        var isTied = data.Terms.Any(term => term.Needs.Any(name => data.Terms.Any(other => other.Name == name && !other.IsForced)));
        if (isTied && data.FreeTermCount > Enumeration.MostTerms)
        {
            place.RefuseOverLimit(
                $"{data.FreeTermCount} terms may be left out, and with interactions the limit is {Enumeration.MostTerms} terms.");
        }
    }

    private void Spreads()
    {
        for (var j = 0; j < names.Length; j++)
        {
            var length = root.ColumnLength(j);
            var role = j < ColumnCount ? "predictor" : "response";
            if (length <= Noise(j))
                place.Refuse($"the {role} {Quote(names[j])} is constant in the rows used.{(j < ColumnCount ? " Leave it out." : "")}");
            else if (!NumberRange.Scale.Contains(length))
                place.Refuse($"the spread of the {role} {Quote(names[j])} is too far from 1 for double precision. Change its units.");
        }
    }

    private void Collinearity()
    {
        const string Advice = "Leave one out. If one is a power or a product of values far from zero, centre those first.";

        for (var j = 1; j < ColumnCount; j++)
        {
            if (IsExplained(j, 1 / LargestInflation))
            {
                place.Refuse($"the predictor {Quote(names[j])} is collinear with {List(Explainers(j))}: it adds nothing to them. {Advice}");
                return;
            }
        }

        var inflations = Inflations(root);
        var involved = names[..^1].Where((_, j) => inflations[j] > 1e-4 * LargestInflation);
        if (inflations.Max() > LargestInflation)
            place.Refuse($"the predictors {List(involved)} are collinear. {Advice}");
    }

    private void Fit()
    {
        var coefficients = root.Regress(ColumnCount).Select((beta, j) => Math.Abs(beta) * root.ColumnLength(j)).Sum();
        var rounding = RowMath.UnitRoundoff * coefficients / root.ColumnLength(ColumnCount);
        if (!IsExplained(ColumnCount, Math.Max(LeastResidual, data.Statistics.Count * Square(rounding / LargestWeightError))))
            return;
        place.Refuse(
            $"the response {Quote(data.Response)} is a perfect fit of {List(Explainers(ColumnCount))}, so too little variance is left to "
            + $"estimate. Leave out what it was computed from, with {RegressionSettings.Predictors}.");
    }

    /// <summary>Whether the earlier columns leave less than that share of its variance, or only the rounding of the values.</summary>
    private bool IsExplained(int column, double share)
    {
        var noise = Noise(column) + root.Regress(column).Select((coefficient, j) => Math.Abs(coefficient) * Noise(j)).Sum();
        return Math.Abs(root[column, column]) <= Math.Max(Math.Sqrt(share) * root.ColumnLength(column), noise);
    }

    private IEnumerable<string> Explainers(int column)
    {
        double[] parts = [.. root.Regress(column).Select((coefficient, j) => Math.Abs(coefficient) * root.ColumnLength(j))];
        var least = 1e-4 * Math.Min(root.ColumnLength(column), parts.Max());
        return names[..column].Where((_, j) => parts[j] >= least);
    }

    private double Noise(int column) => Resolution * Math.Abs(data.Statistics.Means[column]) * Math.Sqrt(data.Statistics.Count);
}
