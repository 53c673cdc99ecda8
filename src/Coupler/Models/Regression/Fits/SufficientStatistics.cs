namespace ClassCoupler.Models.Regression.Fits;

/// <summary>All that the likelihood needs of the rows. The predictors' columns come first, and the response last.</summary>
/// <param name="Count">The number of observations n.</param>
/// <param name="Means">Of each column.</param>
/// <param name="Root">The R for which RᵀR holds the sums of squares and products about the means.</param>
internal sealed record SufficientStatistics(long Count, double[] Means, Triangle Root)
{
    /// <summary>Writes a row's columns, and returns how many times it occurs: 0 to leave it out.</summary>
    public delegate long RowReader(int row, Span<double> columns);

    public static SufficientStatistics Of(int rowCount, int columnCount, RowReader read)
    {
        var (count, centres) = Centres(rowCount, columnCount, read);

        // The centres are rounded, which matters under a large offset. A first column of ones takes out what they leave.
        var withOnes = new Triangle(columnCount + 1);
        var row = new double[columnCount + 1];
        for (var index = 0; index < rowCount; index++)
        {
            row[0] = Math.Sqrt(read(index, row.AsSpan(1)));
            if (row[0] == 0)
                continue;
            for (var j = 0; j < columnCount; j++)
                row[j + 1] = (row[j + 1] - centres[j]) * row[0];
            withOnes.Absorb(row);
        }

        var root = new Triangle(columnCount);
        for (var j = 0; j < columnCount; j++)
        {
            withOnes.Row(j + 1).CopyTo(root.Row(j));
            centres[j] += count == 0 ? 0 : withOnes[0, j + 1] / withOnes[0, 0];
        }

        return new SufficientStatistics(count, centres, root);
    }

    /// <summary>A running mean, which is exact for a constant column.</summary>
    private static (long Count, double[] Centres) Centres(int rowCount, int columnCount, RowReader read)
    {
        double[] centres = new double[columnCount], row = new double[columnCount];
        var count = 0L;
        for (var index = 0; index < rowCount; index++)
        {
            var times = read(index, row);
            if (times == 0)
                continue;
            count += times;
            var share = (double)times / count;
            for (var j = 0; j < columnCount; j++)
                centres[j] += (row[j] - centres[j]) * share;
        }

        return (count, centres);
    }
}
