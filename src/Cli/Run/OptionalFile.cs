using ClassCoupler.Formats.Draws;
using ClassCoupler.Formats.Reports;

namespace ClassCoupler.Cli.Run;

/// <summary>A file that only some runs write, so that one of its name may well be the user's own.</summary>
/// <param name="Name">In the folder of <c>--out</c>.</param>
/// <param name="IsOfARun">Tells by its content.</param>
internal sealed record OptionalFile(string Name, Func<Stream, bool> IsOfARun)
{
    public static OptionalFile CsvDraws { get; } = new("draws.csv", file => Begins(file, DrawsCsv.Beginning));

    public static OptionalFile ParquetDraws { get; } = new("draws.parquet", ParquetLayout.IsLayoutOf);

    public static IEnumerable<OptionalFile> All => [CsvDraws, ParquetDraws, .. ResultCsv.All.Select(Of)];

    public static OptionalFile Of(ResultCsv table) => new(table.Name, file => Begins(file, table.Header));

    private static bool Begins(Stream file, ReadOnlySpan<byte> expected)
    {
        var start = new byte[expected.Length];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return expected.SequenceEqual(start);
    }
}
