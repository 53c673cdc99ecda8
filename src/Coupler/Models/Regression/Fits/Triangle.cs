using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Fits;

/// <summary>
/// The upper triangular R of a QR factorisation, so RᵀR holds the cross-products of the rows absorbed so far. Givens
/// rotations never form those products, whose rounding would cost twice the digits on nearly collinear columns.
/// </summary>
internal sealed class Triangle(int size)
{
    // Below this the squares in a rotation lose digits. Columns have far larger spreads, so it is rounding noise.
    private const double NegligibleSquare = 1e-290;

    private readonly double[] entries = new double[size * size];

    public int Size => size;

    public double this[int row, int column] => entries[row * size + column];

    /// <summary>From the diagonal on.</summary>
    public Span<double> Row(int index) => entries.AsSpan(index * size + index, size - index);

    /// <summary>Adds a row that holds the last columns only, and is zero before them. It is overwritten.</summary>
    [MethodImpl(Kernel)]
    public void Absorb(Span<double> row)
    {
        for (; !row.IsEmpty; row = row[1..])
        {
            var own = Row(size - row.Length);
            var square = own[0] * own[0] + row[0] * row[0];
            if (row[0] == 0 || square < NegligibleSquare)
                continue;

            var length = Math.Sqrt(square);
            Rotate(own[1..], row[1..], own[0] / length, row[0] / length);
            own[0] = length;
        }
    }

    /// <summary>The coefficients of a column on all those from <paramref name="first"/> up to it.</summary>
    public double[] Regress(int column, int first = 0)
    {
        var coefficients = new double[column];
        for (var i = column - 1; i >= first; i--)
        {
            var rest = this[i, column];
            for (var j = i + 1; j < column; j++)
                rest -= this[i, j] * coefficients[j];
            coefficients[i] = rest / this[i, i];
        }

        return coefficients;
    }

    /// <summary>The padded rows of the inverse of the part between two columns.</summary>
    public double[][] Inverse(int first, int end)
    {
        var inverse = RowMath.Matrix(end - first, end - first);
        for (var j = first; j < end; j++)
        {
            var coefficients = Regress(j, first);
            for (var i = first; i < j; i++)
                inverse[i - first][j - first] = -coefficients[i] / this[j, j];
            inverse[j - first][j - first] = 1 / this[j, j];
        }

        return inverse;
    }

    public double ColumnLength(int column)
    {
        var sum = 0d;
        for (var i = 0; i <= column; i++)
            sum += Square(this[i, column]);
        return Math.Sqrt(sum);
    }

    [MethodImpl(Inline)]
    private static void Rotate(Span<double> own, Span<double> row, double cosine, double sine)
    {
        Span<Lanes> ownLanes = own.AsLanes(), rowLanes = row.AsLanes();
        for (var i = 0; i < ownLanes.Length; i++)
        {
            var kept = ownLanes[i];
            ownLanes[i] = kept * cosine + rowLanes[i] * sine;
            rowLanes[i] = rowLanes[i] * cosine - kept * sine;
        }

        for (var i = ownLanes.Length * Width; i < own.Length; i++)
        {
            var kept = own[i];
            own[i] = kept * cosine + row[i] * sine;
            row[i] = row[i] * cosine - kept * sine;
        }
    }
}
