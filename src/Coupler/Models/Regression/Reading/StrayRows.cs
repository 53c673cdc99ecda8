using ClassCoupler.Data;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>Looks for outliers while the rows are at hand, since the sufficient statistics cannot show any.</summary>
/// <param name="statistics">Of the same rows.</param>
/// <param name="usedRows">Those that were not left out.</param>
/// <param name="read">Gives a row's columns and then its response.</param>
/// <param name="numberOf">A row's number, as the user knows it.</param>
internal sealed class StrayRows(
    SufficientStatistics statistics, int[] usedRows, SufficientStatistics.RowReader read, Func<int, int> numberOf)
{
    private const string IfRight = "a scale such as the logarithm may suit them better";

    // Holds one column at a time, since a copy of each would double the table's memory.
    private readonly double[] values = new double[usedRows.Length];

    /// <summary>
    /// A code in a predictor pulls the fit to itself and leaves a small residual. So codes are looked for in each column,
    /// and only then responses that are far from the fit with all terms.
    /// </summary>
    public Caution? InTable(IEnumerable<NumberColumn> columns) =>
        Strays.Caution(columns.SelectMany(Codes), "value", areCells: true, IfRight) ?? InResiduals();

    public Caution? InResiduals()
    {
        var width = statistics.Means.Length;
        var slopes = statistics.Root.Regress(width - 1);
        var cells = new double[width];
        double Residual(int row)
        {
            read(row, cells);
            var residual = cells[^1] - statistics.Means[^1];
            for (var j = 0; j < width - 1; j++)
                residual -= slopes[j] * (cells[j] - statistics.Means[j]);
            return residual;
        }

        Stray Describe(int row)
        {
            var residual = Residual(row);
            var fitted = cells[^1] - residual;
            return new Stray(cells[^1], () => Invariant($"in row {numberOf(row)} (the fit gives {Figures.Of(fitted)})"));
        }

        var far = FarValues.Find(Gather(Residual), usedRows.Length, fitted: width - 1);
        return Strays.Caution(far.Select(index => Describe(usedRows[index])), "response", areCells: false, IfRight);
    }

    private double[] Gather(Func<int, double> valueOfRow)
    {
        for (var i = 0; i < values.Length; i++)
            values[i] = valueOfRow(usedRows[i]);
        return values;
    }

    private IEnumerable<Stray> Codes(NumberColumn column) =>
        from index in LikelyCodes.Find(Gather(row => column[row]))
        let row = usedRows[index]
        select new Stray(column[row], () => Invariant($"in row {numberOf(row)} of {Quote(column.Source.Name)}"));
}
