namespace ClassCoupler.Benchmarks;

/// <summary>The tool's peak resident memory as the draws grow. The largest run writes a file of about 8 GB.</summary>
internal static class PeakMemory
{
    public static void Print()
    {
        Console.WriteLine("\n| Draws | Peak memory | Also writing `draws.csv` |\n|---|---|---|");
        var folder = Directory.CreateTempSubdirectory("classcoupler-memory-");
        try
        {
            foreach (var draws in (string[])["1000000", "10000000", "100000000"])
                Console.WriteLine($"| 10^{draws.Length - 1} | {Megabytes(draws)} MB | {Megabytes(draws, "--out", folder.FullName)} MB |");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static long Megabytes(string draws, params string[] flags) =>
        Measured.Run(["examples/sleep.json", "--draws", draws, .. flags], Environment.ProcessorCount).Bytes / 1_000_000;
}
