using System.Text;
using System.Text.Json;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Regression;

public sealed class RegressionCautionTests
{
    [Theory]
    [InlineData(0, 999, "999 in row 9 of \"x0\". If that is a code for a missing value, try")]
    [InlineData(3, -99, "-99 in row 9 of \"y\". If that is a code")]
    [InlineData(3, 14.5, "1 response lies far outside the spread of the others, and can decide the verdict: 14.5 in row 9 (the fit")]
    public void A_code_or_a_slip_is_named_with_its_row(int column, double value, string seen)
    {
        var rows = Simulate(new Random(1), count: 40, predictors: 3);
        rows[7][column] = value;
        rows[2][1] = double.NaN;

        var caution = Assert.Single(ReadTable(rows).Notes.Cautions);

        Assert.Equal("outliers", caution.Code);
        Assert.Contains(seen, caution.Message);
    }

    [Fact]
    public void Rows_in_JSON_are_searched_too()
    {
        var rows = Simulate(new Random(1), count: 40, predictors: 1);
        rows[7][1] = 20;

        var request = Read(new { model = "regression", data = new { terms = new[] { new { name = "x" } }, rows } });

        Assert.Contains("20 in row 8", Assert.Single(request.Notes.Cautions).Message);
    }

    /// <summary>The predictors are skewed, since the model says nothing of how they are distributed.</summary>
    [Fact]
    public void On_data_that_obey_the_model_under_3_percent_of_runs_get_any()
    {
        const int Runs = 500;
        var random = new Random(1);
        bool GetsAny(int predictors) =>
            ReadTable(Simulate(random, predictors + random.Next(3, 60), predictors, isSkewed: true)).Notes.Cautions.Count > 0;

        var share = Enumerable.Range(0, Runs).Count(_ => GetsAny(random.Next(1, 12))) / (double)Runs;

        Assert.InRange(share + 5 * Math.Sqrt(share * (1 - share) / Runs), 0, 0.03);
    }

    private static double[][] Simulate(Random random, int count, int predictors, bool isSkewed = false)
    {
        double[] Row()
        {
            double[] x = [.. Normal.Samples(random, 0, 1).Take(predictors).Select(z => isSkewed ? Math.Exp(z) : z)];
            return [.. x, 2 * x[0] + Normal.Sample(random, 0, 1)];
        }

        return [.. Enumerable.Range(0, count).Select(_ => Row())];
    }

    private static Request ReadTable(double[][] rows)
    {
        var headings = Enumerable.Range(0, rows[0].Length - 1).Select(j => $"x{j}").Append("y");
        var lines = rows.Select(row => row.Select(value => FormattableString.Invariant($"{value}"))).Prepend(headings);
        var csv = string.Join('\n', lines.Select(cells => string.Join(',', cells)));
        return Read(new { model = "regression", table = new { content = Encoding.UTF8.GetBytes(csv), value = "y" } });
    }

    private static Request Read(object request) => RequestReader.Read(JsonSerializer.SerializeToUtf8Bytes(request), new TableReader());
}
