using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>A column whose labels may part the rows into groups, each with statistics of its own.</summary>
internal sealed class Grouping(int column)
{
    private const byte NoGroup = byte.MaxValue;

    private readonly Dictionary<string, byte>.AlternateLookup<ReadOnlySpan<char>> codes =
        new Dictionary<string, byte>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly ChunkedList<byte> codeOfRow = new();

    public int Column => column;

    /// <summary>For each group, how many rows it has.</summary>
    public List<int> Sizes { get; } = [];

    public int this[int row] => codeOfRow[row];

    public void Add(ReadOnlySpan<char> label)
    {
        if (!codes.TryGetValue(label, out var code))
        {
            code = label.IsEmpty ? NoGroup : (byte)Sizes.Count;
            if (code != NoGroup)
            {
                codes[label] = code;
                Sizes.Add(0);
            }
        }

        if (code != NoGroup)
            Sizes[code]++;
        codeOfRow.Add(code);
    }
}
