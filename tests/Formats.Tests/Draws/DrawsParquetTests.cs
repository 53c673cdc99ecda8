using ClassCoupler.Formats.Draws;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Draws;

/// <summary>The reader is the Parquet library's, which shares no code with this writer.</summary>
public sealed class DrawsParquetTests
{
    private const int Group = ParquetLayout.RowsPerGroup;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    // From 15 columns or row groups on, a list in the footer has another header.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(100, 11)]
    [InlineData(100, 12)]
    [InlineData(20, 2000)]
    [InlineData(Group, 2)]
    [InlineData(2 * Group + 1, 2)]
    [InlineData(15 * Group - 7, 1)]
    public async Task The_library_reads_back_what_was_written(int draws, int parameters)
    {
        var table = Table(draws, parameters);

        var groups = await ParquetDrawReader.ReadAsync(Written(table, batch: 50_000), Token);

        Assert.Equal(draws, groups.Sum(group => group.Draws.Count));
        foreach (var (index, group) in groups.Index())
        {
            var expected = table.Within(new DrawRange(index * Group, Group)).Draws;
            Assert.Equal(table.Parameters, group.Parameters);
            Assert.Equal(expected.First, group.Draws.First);
            Assert.True(expected.Classes.SequenceEqual(group.Draws.Classes));
            Assert.True(expected.CouplingTimes.SequenceEqual(group.Draws.CouplingTimes));
            Assert.All(expected.Values, (column, i) => Assert.True(column.SequenceEqual(group.Draws.Values[i])));
        }
    }

    [Fact]
    public void The_bytes_do_not_depend_on_the_batches()
    {
        var table = Table(2 * Group + 5, 2);

        Assert.True(Written(table, batch: 777).ToArray().SequenceEqual(Written(table, batch: 3 * Group).ToArray()));
    }

    [Fact]
    public async Task Only_a_whole_file_of_this_writer_is_recognised()
    {
        var table = Table(10, 1);
        using MemoryStream unfinished = new(), ofLibrary = new();
        new DrawsParquet(unfinished, table.Parameters, total: 11).Write(table.Draws);
        await DrawFiles.WriteParquetAsync(new[] { table }.ToAsyncEnumerable(), ofLibrary, Token);

        Assert.True(ParquetLayout.IsLayoutOf(Written(table, batch: 10)));
        Assert.False(ParquetLayout.IsLayoutOf(unfinished));
        Assert.False(ParquetLayout.IsLayoutOf(ofLibrary));
    }

    private static DrawTable Table(int draws, int parameters)
    {
        var random = new Random(1);
        T[] Column<T>(Func<T> next) => [.. Enumerable.Range(0, draws).Select(_ => next())];

        string[] names = [.. Enumerable.Range(1, parameters).Select(i => $"μ[{i}]")];
        double[][] values = [.. names.Select(_ => Column(random.NextDouble))];
        return new DrawTable(names, new DrawColumns(0, draws, Column(random.Next), values, Column(random.Next)));
    }

    private static MemoryStream Written(DrawTable table, int batch)
    {
        var file = new MemoryStream();
        var buffer = new ParquetBatchBuffer(new DrawsParquet(file, table.Parameters, table.Draws.Count));
        for (var first = 0; first < table.Draws.Count; first += batch)
        {
            buffer.Write(table.Within(new DrawRange(first, batch)).Draws);
            buffer.Flush();
        }

        return file;
    }
}
