using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>
/// The file <c>draws.parquet</c> of a run. Draws go straight to their places in it, so its bytes do not depend on how they were
/// batched. The library, which <see cref="DrawFiles"/> uses where it cannot seek, would hold a whole row group and the growing footer.
/// </summary>
/// <param name="file">Empty, and able to seek.</param>
/// <param name="parameters">Their names.</param>
/// <param name="total">The number of draws. The footer follows the last, so a file that lacks some never passes for whole.</param>
internal sealed class DrawsParquet(Stream file, IReadOnlyList<string> parameters, long total) : IDrawSink
{
    private readonly ParquetLayout layout = new(parameters, total);
    private ParquetLayout.Page[] pages = [];
    private long[] numbers = [];
    private long written;

    public IReadOnlyList<string> Parameters => parameters;

    public void Write(DrawColumns draws)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(draws.First, written);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(draws.Count, total - written);
        ArgumentOutOfRangeException.ThrowIfNotEqual(draws.Values.Length, parameters.Count);
        if (written == 0)
            file.Write(ParquetLayout.Magic);

        if (numbers.Length < draws.Count)
            numbers = new long[draws.Count];
        for (var i = 0; i < draws.Count; i++)
            numbers[i] = draws.First + i + 1;

        while (written < draws.First + draws.Count)
            WriteWithinGroup(draws, start: (int)(written - draws.First));
        if (written == total)
            layout.WriteFooter(file);
    }

    private void WriteWithinGroup(DrawColumns draws, int start)
    {
        var (group, row) = Math.DivRem(written, ParquetLayout.RowsPerGroup);
        var count = (int)Math.Min(draws.Count - start, ParquetLayout.RowsPerGroup - row);
        if (row == 0)
            BeginGroup((int)group);

        Place(numbers, pages[0]);
        Place(draws.Classes, pages[1]);
        for (var i = 0; i < draws.Values.Length; i++)
            Place(draws.Values[i], pages[2 + i]);
        Place(draws.CouplingTimes, pages[^1]);
        written += count;

        void Place<T>(T[] column, ParquetLayout.Page page)
            where T : struct
        {
            file.Position = page.Start + page.Header.Length + row * Unsafe.SizeOf<T>();
            file.Write(MemoryMarshal.AsBytes(column.AsSpan(start, count)));
        }
    }

    private void BeginGroup(int group)
    {
        pages = layout.PagesOf(group);
        foreach (var page in pages)
        {
            file.Position = page.Start;
            file.Write(page.Header);
        }
    }
}
