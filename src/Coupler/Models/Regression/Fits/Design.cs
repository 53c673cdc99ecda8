namespace ClassCoupler.Models.Regression.Fits;

/// <summary>A term's place among a design's columns.</summary>
/// <param name="Index">Its place in the order given.</param>
/// <param name="First">Its first column here.</param>
/// <param name="Width">The number of its columns.</param>
/// <param name="FirstGiven">Its first column in the order given.</param>
internal readonly record struct TermColumns(int Index, int First, int Width, int FirstGiven)
{
    public int End => First + Width;
}

/// <summary>
/// The data as they are computed with: forced terms first and then the widest, each term's columns orthonormal, and a
/// response of length 1. The prior on the coefficients is the same in any such basis, so no weight changes.
/// </summary>
internal sealed class Design
{
    /// <summary>The columns' length is a multiple of this, so that four vectors can be worked on together.</summary>
    public const int RowsAtOnce = 4 * Width;

    // For each column here, its multiples of the given columns of its term, up to its own.
    private readonly double[][] recipes;

    public Design(SufficientStatistics statistics, IReadOnlyList<Term> terms)
    {
        Statistics = statistics;
        Terms = terms;
        ColumnCount = statistics.Means.Length - 1;
        var placed = Place(terms);
        Forced = Array.FindAll(placed, term => terms[term.Index].IsForced);
        Free = placed[Forced.Length..];
        ForcedColumnCount = Forced.Sum(term => term.Width);

        Columns = Reordered(statistics.Root, [.. placed.SelectMany(term => Enumerable.Range(term.FirstGiven, term.Width)), ColumnCount]);
        recipes = new double[ColumnCount][];
        foreach (var term in placed)
            Orthonormalise(term);
        ResponseLength = Math.Sqrt(RowMath.Dot(Columns[^1], Columns[^1]));
        RowMath.Scale(Columns[^1], 1 / ResponseLength, Columns[^1]);

        Root = new Triangle(ColumnCount + 1);
        Products = RowMath.Matrix(ColumnCount + 1, ColumnCount + 1);
        for (var i = 0; i <= ColumnCount; i++)
        {
            for (var j = i; j <= ColumnCount; j++)
            {
                Root.Row(i)[j - i] = Columns[j][i];
                Products[i][j] = Products[j][i] = RowMath.Dot(Columns[i], Columns[j]);
            }
        }

        RootInverse = Root.Inverse(0, ColumnCount);
        Inflation = RootInverse.Sum(row => RowMath.Dot(row, row));
    }

    public SufficientStatistics Statistics { get; }

    /// <summary>In the order given.</summary>
    public IReadOnlyList<Term> Terms { get; }

    public TermColumns[] Forced { get; }

    /// <summary>The terms that may be left out, in the order in which a <see cref="TermSet"/> numbers them.</summary>
    public TermColumns[] Free { get; }

    /// <summary>Of predictors. The response follows as one more.</summary>
    public int ColumnCount { get; }

    public int ForcedColumnCount { get; }

    public Triangle Root { get; }

    /// <summary>Of the predictors' part.</summary>
    public double[][] RootInverse { get; }

    /// <summary>V, the sum of the columns' variance inflation factors: the trace of the inverse of their cross-products.</summary>
    public double Inflation { get; }

    /// <summary>γ, the most by which rounding moves a product of two columns, with a few operations to spare.</summary>
    public double Roundoff => (ColumnCount + 4) * RowMath.UnitRoundoff;

    /// <summary>The padded columns of <see cref="Root"/>, which stand for the data's columns in any fit.</summary>
    public double[][] Columns { get; }

    /// <summary>The columns' cross-products.</summary>
    public double[][] Products { get; }

    /// <summary>The root of the response's sum of squares about its mean, in the data's units.</summary>
    public double ResponseLength { get; }

    /// <summary>ρ = 1 − R² with every term in.</summary>
    public double FullResidual => Square(Root[ColumnCount, ColumnCount]);

    /// <summary>The number of a subset's columns, with the forced ones.</summary>
    public int ColumnsOf(TermSet subset) => ForcedColumnCount + subset.ToArray().Sum(term => Free[term].Width);

    /// <summary>A coefficient in the data's units, from the coefficients here of its term's columns.</summary>
    public double GivenCoefficient(in TermColumns term, int offset, ReadOnlySpan<double> coefficients)
    {
        var sum = 0d;
        for (var j = offset; j < term.Width; j++)
            sum += recipes[term.First + j][offset] * coefficients[j];
        return sum * ResponseLength;
    }

    private static TermColumns[] Place(IReadOnlyList<Term> terms)
    {
        var firstGiven = new int[terms.Count];
        for (var i = 1; i < terms.Count; i++)
            firstGiven[i] = firstGiven[i - 1] + terms[i - 1].Columns.Count;

        List<TermColumns> placed = [];
        foreach (var i in Enumerable.Range(0, terms.Count).OrderBy(i => terms[i].IsForced ? int.MinValue : -terms[i].Columns.Count))
            placed.Add(new TermColumns(i, placed.Count == 0 ? 0 : placed[^1].End, terms[i].Columns.Count, firstGiven[i]));
        return [.. placed];
    }

    private static double[][] Reordered(Triangle given, int[] order)
    {
        var reordered = new Triangle(given.Size);
        for (var i = 0; i < given.Size; i++)
            reordered.Absorb(Array.ConvertAll(order, j => given[i, j]));

        var columns = RowMath.Matrix(given.Size, (given.Size + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce);
        for (var j = 0; j < given.Size; j++)
        {
            for (var i = 0; i <= j; i++)
                columns[j][i] = reordered[i, j];
        }

        return columns;
    }

    /// <summary>Gram-Schmidt. A column takes only from earlier ones, so the triangle stays one.</summary>
    private void Orthonormalise(TermColumns term)
    {
        for (var j = term.First; j < term.End; j++)
        {
            var recipe = recipes[j] = new double[Padded(term.Width)];
            recipe[j - term.First] = 1;
            for (var i = term.First; i < j; i++)
            {
                var overlap = RowMath.Dot(Columns[i], Columns[j]);
                RowMath.AddMultiple(Columns[j], -overlap, Columns[i], Columns[j]);
                RowMath.AddMultiple(recipe, -overlap, recipes[i], recipe);
            }

            var scale = 1 / Math.Sqrt(RowMath.Dot(Columns[j], Columns[j]));
            RowMath.Scale(Columns[j], scale, Columns[j]);
            RowMath.Scale(recipe, scale, recipe);
        }
    }
}
