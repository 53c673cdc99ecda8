using System.Runtime.CompilerServices;
using ClassCoupler.Formats.Draws;
using ClassCoupler.Runs;

namespace ClassCoupler.Functions.Storage;

/// <summary>Reads a range of an ended run's draws from the files that hold it, one of them at a time.</summary>
internal sealed class StoredDraws(RunFiles files)
{
    /// <returns>Null if a file that the range needs has been removed.</returns>
    /// <exception cref="DamagedFileException">Also later, when the enumeration reaches that file.</exception>
    public async Task<IAsyncEnumerable<DrawTable>?> OpenAsync(ExperimentRecord record, DrawRange range, CancellationToken cancellation)
    {
        var names = (await files.ListDrawsAsync(record.Run, cancellation)).ToHashSet();

        // The record of a folder that was restored without its metadata does not know the batches' size.
        var plan = record.Batches == 1 && names.Count > 1 && names.Contains(RunFiles.DrawsOf(0))
            ? new BatchPlan(record.Draws, (await ReadAsync(record.Run, 0, cancellation)).Draws.Count)
            : record.Plan;
        var first = (int)(range.First / plan.DrawsPerBatch);
        var last = (int)((range.First + range.Count - 1) / plan.DrawsPerBatch);
        var batches = Enumerable.Range(first, last - first + 1);
        return batches.Select(RunFiles.DrawsOf).All(names.Contains) ? ReadAsync(record.Run, plan, batches, range, cancellation) : null;
    }

    private async IAsyncEnumerable<DrawTable> ReadAsync(
        RunKey run, BatchPlan plan, IEnumerable<int> batches, DrawRange range, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach (var batch in batches)
        {
            var table = await ReadAsync(run, batch, cancellation);
            if (new DrawRange(table.Draws.First, table.Draws.Count) != plan[batch])
                throw new DamagedFileException(run, RunFiles.DrawsOf(batch));
            yield return table.Within(range);
        }
    }

    private async Task<DrawTable> ReadAsync(RunKey run, int batch, CancellationToken cancellation)
    {
        var file = await files.ReadAsync(run, RunFiles.DrawsOf(batch), cancellation);
        try
        {
            return (await ParquetDrawReader.ReadAsync(new BinaryData(file).ToStream(), cancellation))[0];
        }
        catch (InvalidDataException e)
        {
            throw new DamagedFileException(run, RunFiles.DrawsOf(batch), e);
        }
    }
}
