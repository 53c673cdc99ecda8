using ClassCoupler.Models.Regression;
using ClassCoupler.Models.Regression.Subsets;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace ClassCoupler.Tests.Regression;

/// <summary>
/// Simulation-based calibration: the rank of a true value among exact draws is uniform. The priors on the intercept and
/// the variance are the invariant ones of shift and scale, so that holds for any fixed value of those two.
/// </summary>
public sealed class RegressionCalibrationTests
{
    private const int Rows = 14, Replicates = 1000, Draws = 9;
    private const double Intercept = 3, Sd = 2;

    // The last term is forced.
    private static readonly int[] Widths = [1, 2, 1, 1, 1];

    [Theory]
    [InlineData(null)]
    [InlineData(false)]
    [InlineData(true)]
    public void Ranks_of_the_truth_are_uniform(bool? usesGains)
    {
        var random = new Random(7);
        var design = Simulated.Of(1, Rows, Widths, correlation: 0.7) with { ForcedCount = 1 };
        var x = Matrix<double>.Build.Dense(Rows, Widths.Sum(), (i, j) => (j + 1) * design.Rows[i][j] + j);
        List<int[]> ranks = [];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var (beta, size) = DrawFromPrior(x, random);
            var y = x * beta + Vector<double>.Build.Random(Rows, new Normal(Intercept, Sd, random));
            var weights = (design with { Rows = x.Append(y.ToColumnMatrix()).ToRowArrays() }).Question.Weights();
            var posterior = usesGains is { } gains
                ? Simulated.InCubes(weights, gains, pilotWork: 0)
                : new RegressionPosterior(weights, new ExactSubsets(weights, TestContext.Current.CancellationToken));

            double[] truth = [Intercept, .. beta, Sd * Sd, size];
            ranks.Add([.. Simulated.Draw(posterior, Draws, replicate).Columns.Zip(truth, (draws, value) =>
                draws.Count(draw => draw < value) + random.Next(draws.Count(draw => draw == value) + 1))]);
        }

        for (var parameter = 0; parameter < ranks[0].Length; parameter++)
        {
            for (var rank = 0; rank < Draws; rank++)
                Statistically.HasShare(ranks, of => of[parameter] <= rank, (rank + 1d) / (Draws + 1), $"parameter {parameter}");
        }
    }

    private static (Vector<double> Beta, int Size) DrawFromPrior(Matrix<double> x, Random random)
    {
        var chance = random.NextDouble();
        bool[] isIn = [.. Widths.SkipLast(1).Select(_ => random.NextDouble() < chance), true];
        var isColumnIn = Widths.SelectMany((width, term) => Enumerable.Repeat(isIn[term], width));
        int[] columns = [.. isColumnIn.Index().Where(of => of.Item).Select(of => of.Index)];
        var centred = Matrix<double>.Build.DenseOfColumnVectors(columns.Select(j => x.Column(j) - x.Column(j).Average()));
        var g = Rows / 8d / Math.Pow(Normal.Sample(random, 0, 1), 2);

        // Least squares on pure noise has the covariance (XᵀX)⁻¹.
        var chosen = centred.QR().Solve(Vector<double>.Build.Random(Rows, new Normal(0, Sd * Math.Sqrt(g), random)));
        var beta = Vector<double>.Build.Dense(x.ColumnCount, j => columns.Contains(j) ? chosen[Array.IndexOf(columns, j)] : 0);
        return (beta, isIn.Count(flag => flag) - 1);
    }
}
