using System.Globalization;
using ClassCoupler.Messages;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Benchmarks;

/// <summary>The whole tool on regressions of several shapes, and BMS beside it.</summary>
internal static class RegressionFigures
{
    private const string Bms = "benchmarks/Baselines/bms.R";

    /// <param name="files">Further CSV files, each with its response in a column y.</param>
    public static void Print(IEnumerable<string> files)
    {
        var folder = Directory.CreateTempSubdirectory("classcoupler-regression-");
        try
        {
            var growth = Path.Combine(folder.FullName, "datafls.csv");
            Child.Output("Rscript", Bms, "data", growth);
            string Write(double[][] rows) => WriteCsv(Path.Combine(folder.FullName, "simulated.csv"), rows);

            Console.WriteLine("\n| Data | Rows × predictors | CPU | Peak memory | Mean coupling time |\n|---|---|---|---|---|");
            Row("`UScrime-logs.csv`", "examples/data/UScrime-logs.csv", "crime");
            Row("Simulated", Write(Neighbours(100, 20, effects: 5)));
            Row("Simulated, with squares and products", Write(Quadratic(178, 7)));
            Row("BMS's `datafls`", growth);
            Row("Simulated", Write(Neighbours(500, 50, effects: 8)));
            Row("Simulated", Write(Neighbours(1000, 100, effects: 10)));
            Row("Simulated", Write(Neighbours(5000, 200, effects: 12)));
            Row("Simulated", Write(Neighbours(1_000_000, 10, effects: 4)));
            Row("Simulated", Write(Neighbours(130, 100, effects: 10)));
            foreach (var file in files)
                Row($"`{Path.GetFileName(file)}`", file);
            BesideBms(growth);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Row(string name, string file, string response = "y")
    {
        var run = Enumerable.Range(0, 2).Select(_ => Run(file, response)).MinBy(of => of.Seconds)!;
        var shape = $"{File.ReadLines(file).Count() - 1:N0} × {File.ReadLines(file).First().Count(c => c == ',')}";
        var time = run.Result is null ? "refused" : Figures.Of(run.Result.CouplingTime.Mean, 2);
        Console.WriteLine($"| {name} | {shape} | {Figures.Of(run.Seconds, 2)} s | {run.Bytes / 1_000_000} MB | {time} |");
    }

    /// <summary>Both are held against twenty times as many exact draws with another seed.</summary>
    private static void BesideBms(string file)
    {
        string[] prior = ["--zellner-g", "72"];
        var truth = Run(file, "y", [.. prior, "--draws", "2000000"], seed: 0).Probabilities;
        string Error(IEnumerable<double> shares) => Figures.Of(shares.Zip(truth, (share, exact) => Math.Abs(share - exact)).Max(), 2);

        Console.WriteLine("\n| Seed | CPU | Largest error | BMS: CPU | Its iterations | Its largest error |\n|---|---|---|---|---|---|");
        for (var seed = 1; seed <= 3; seed++)
        {
            var own = Run(file, "y", prior, seed);
            var printed = Child.Output("Rscript", Bms, $"{own.Seconds}", $"{seed}").Split(' ');
            var peer = Array.ConvertAll(printed, text => double.Parse(text, CultureInfo.InvariantCulture));
            Console.WriteLine(
                $"| {seed} | {own.Seconds:0.0} s | {Error(own.Probabilities)} | {peer[0]:0.0} s | {peer[1]:N0} | {Error(peer[2..])} |");
        }
    }

    private static Measured Run(string file, string response, string[]? flags = null, int seed = 1) =>
        Measured.Run([file, "--model", "regression", "--value", response, "--seed", $"{seed}", .. flags ?? []]);

    /// <summary>Neighbouring predictors have the correlation 0.5, and some have an effect of 3 to 9 standard errors.</summary>
    private static double[][] Neighbours(int rows, int predictors, int effects)
    {
        var random = new Random(predictors);
        var coefficients = new double[predictors];
        for (var j = 0; j < effects; j++)
            coefficients[j] = (3 + 6 * random.NextDouble()) * (2 * random.Next(2) - 1) / Math.Sqrt(rows);
        random.Shuffle(coefficients);
        return [.. Enumerable.Range(0, rows).Select(_ => Chain(random, predictors)).Select(x => (double[])
            [.. x, Normal.Sample(random, x.Zip(coefficients, (value, beta) => value * beta).Sum(), 1)])];
    }

    /// <summary>Measurements three standard deviations from zero, with all their squares and products: nearly collinear.</summary>
    private static double[][] Quadratic(int rows, int measurements)
    {
        var random = new Random(measurements);
        return [.. Enumerable.Range(0, rows).Select(_ => Array.ConvertAll(Chain(random, measurements), z => 3 + z)).Select(x => (double[])
        [
            .. x,
            .. x.SelectMany((first, i) => x[i..].Select(second => first * second)),
            Normal.Sample(random, 0.2 * x[2] * x[3] + 0.1 * x[3] * x[3] - 0.1 * x[1] * x[6] + 0.3 * x[5], 1),
        ])];
    }

    private static double[] Chain(Random random, int length)
    {
        var values = new double[length];
        for (var j = 0; j < length; j++)
            values[j] = j == 0 ? Normal.Sample(random, 0, 1) : Normal.Sample(random, 0.5 * values[j - 1], Math.Sqrt(0.75));
        return values;
    }

    private static string WriteCsv(string path, double[][] rows)
    {
        var header = string.Concat(Enumerable.Range(1, rows[0].Length - 1).Select(j => $"x{j},")) + "y";
        File.WriteAllLines(path, rows.Select(row => string.Join(',', row.Select(value => Math.Round(value, 4)))).Prepend(header));
        return path;
    }
}
