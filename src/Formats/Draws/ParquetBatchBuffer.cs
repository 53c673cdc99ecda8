using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Gathers a batch's columns, so that each takes one write to the file.</summary>
internal sealed class ParquetBatchBuffer(DrawsParquet file) : IBatchBuffer
{
    private readonly GatheredDraws batch = new(file.Parameters.Count, capacity: 0);

    public void Write(DrawColumns draws) => batch.Write(draws);

    public void Flush()
    {
        file.Write(batch.All);
        batch.Clear();
    }
}
