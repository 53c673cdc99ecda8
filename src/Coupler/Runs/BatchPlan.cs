namespace ClassCoupler.Runs;

/// <summary>Consecutive draws; <paramref name="First"/> counts from 0.</summary>
internal readonly record struct DrawRange(long First, long Count);

/// <summary>A split of a run into equal batches and a last, shorter one. No split changes a draw or a byte of the result.</summary>
internal sealed record BatchPlan(long Draws, long DrawsPerBatch)
{
    public int Count => (int)((Draws + DrawsPerBatch - 1) / DrawsPerBatch);

    public DrawRange this[int batch] => new(batch * DrawsPerBatch, Math.Min(DrawsPerBatch, Draws - batch * DrawsPerBatch));
}
