using ClassCoupler.Coupling;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>Draws and summarises batches of one experiment. Serves one thread.</summary>
internal sealed class BatchWorker(ChunkSampler sampler, SummaryLayout layout, int drawsPerChunk, Action<DrawChunk>? count = null)
{
    private readonly Summary summary = layout.Empty();
    private readonly TallyRoom room = new();

    /// <summary>Returns the summary of all that this worker has drawn so far.</summary>
    /// <exception cref="SamplingException">The run has failed as a whole.</exception>
    public Summary Draw(DrawRange range, IDrawSink? sink, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(range.First % drawsPerChunk, 0, nameof(range));
        for (var done = 0L; done < range.Count; done += drawsPerChunk)
        {
            var chunk = sampler.Draw(range.First + done, (int)Math.Min(drawsPerChunk, range.Count - done), cancellation);
            count?.Invoke(chunk);
            layout.Add(summary, chunk, room);
            sink?.Write(new DrawColumns(chunk.First, chunk.Count, chunk.Classes, chunk.Values, chunk.CouplingTimes));
        }

        return summary;
    }
}
