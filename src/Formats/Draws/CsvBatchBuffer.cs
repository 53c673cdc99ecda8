using System.Buffers;
using ClassCoupler.Coupling;
using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Formats a batch's rows on its own thread, which costs more than drawing them, and appends them in turn.</summary>
internal sealed class CsvBatchBuffer(Stream file) : IBatchBuffer
{
    private readonly ArrayBufferWriter<byte> rows = new();

    public void Write(DrawChunk chunk) => DrawsCsv.WriteRows(chunk, rows);

    public void Flush()
    {
        file.Write(rows.WrittenSpan);
        rows.ResetWrittenCount();
    }
}
