using System.Buffers;
using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Formats a batch's rows on its own thread, which costs more than drawing them, and appends them in turn.</summary>
internal sealed class CsvBatchBuffer(Stream file) : IBatchBuffer
{
    private readonly ArrayBufferWriter<byte> rows = new();

    public void Write(DrawColumns draws) => DrawsCsv.WriteRows(draws, rows);

    public void Flush()
    {
        file.Write(rows.WrittenSpan);
        rows.ResetWrittenCount();
    }
}
