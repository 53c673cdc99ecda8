using System.Buffers;
using System.Buffers.Text;
using System.Text;
using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>The file <c>draws.csv</c>: numbers only, each with just the digits that read back as the same double.</summary>
internal static class DrawsCsv
{
    private const int LongestCell = DoubleText.Room + 1;

    /// <summary>How every such file begins.</summary>
    public static ReadOnlySpan<byte> Beginning => "draw,class,"u8;

    public static byte[] Header(IReadOnlyList<string> parameters) =>
        [.. Beginning, .. Encoding.UTF8.GetBytes($"{string.Join(',', parameters)},couplingTime\n")];

    public static void WriteRows(DrawColumns draws, IBufferWriter<byte> output)
    {
        for (var row = 0; row < draws.Count; row++)
        {
            var line = output.GetSpan((draws.Values.Length + 3) * LongestCell);
            var length = Cell(line, draws.First + row + 1);
            length += Cell(line[length..], draws.Classes[row]);
            foreach (var column in draws.Values)
            {
                length += DoubleText.Write(column[row], line[length..]);
                line[length++] = (byte)',';
            }

            length += Cell(line[length..], draws.CouplingTimes[row]);
            line[length - 1] = (byte)'\n';
            output.Advance(length);
        }
    }

    private static int Cell(Span<byte> line, long value)
    {
        Utf8Formatter.TryFormat(value, line, out var written);
        line[written] = (byte)',';
        return written + 1;
    }
}
