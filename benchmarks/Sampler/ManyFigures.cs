using ClassCoupler.Messages;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Benchmarks;

/// <summary>The whole tool on large families of tests, and on a long table with and without its sequential evidence.</summary>
internal static class ManyFigures
{
    public static void Print()
    {
        var folder = Directory.CreateTempSubdirectory("classcoupler-many-");
        var file = Path.Combine(folder.FullName, "table.csv");
        void Row(string name, params string[] flags)
        {
            string[] arguments = [file, "--group", "g", "--seed", "1", "--out", Path.Combine(folder.FullName, "out"), .. flags];
            var run = Enumerable.Range(0, 2).Select(_ => Measured.Run(arguments)).MinBy(of => of.Seconds)!;
            var time = run.Result is null ? "refused" : $"{Figures.Of(run.Seconds, 2)} s";
            Console.WriteLine($"| {name} | {time} | {run.Bytes / 1_000_000} MB |");
        }

        try
        {
            Console.WriteLine("\n| Table | CPU | Peak memory |\n|---|---|---|");
            foreach (var outcomes in (int[])[3051, 30_000])
            {
                File.WriteAllLines(file, Genes(outcomes));
                Row($"38 rows, {outcomes:N0} outcomes, `--each all`", "--each", "all");
            }

            foreach (var isSkewed in (bool[])[false, true])
            {
                File.WriteAllLines(file, LongTable(isSkewed));
                Row($"A million {(isSkewed ? "log-normal" : "normal")} values");
                Row("The same, `--sequential`", "--sequential");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>In the shape of Golub and others' leukaemia data: 27 and 11 patients. Half the outcomes have an effect.</summary>
    private static IEnumerable<string> Genes(int outcomes)
    {
        var random = new Random(1);
        double[] effects = [.. Enumerable.Range(0, outcomes).Select(j => j % 2 * Normal.Sample(random, 0, 1))];
        yield return "g," + string.Join(',', Enumerable.Range(1, outcomes).Select(j => $"x{j}"));
        foreach (var group in Enumerable.Range(0, 38).Select(row => row < 27 ? 0 : 1))
        {
            var cells = effects.Select(effect => $"{Normal.Sample(random, group * effect, 1):0.###}");
            yield return $"{"ab"[group]},{string.Join(',', cells)}";
        }
    }

    private static IEnumerable<string> LongTable(bool isSkewed)
    {
        var random = new Random(1);
        var values = Normal.Samples(random, 0, 1).Take(1_000_000).Select(z => isSkewed ? Math.Exp(1.5 * z) : z);
        return values.Select(value => $"{value:0.####},{"ab"[random.Next(2)]}").Prepend("x,g");
    }
}
