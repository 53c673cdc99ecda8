using System.Buffers.Binary;
using System.IO.Compression;

namespace ClassCoupler.Formats.Tables.Files;

internal static class Gzip
{
    // That of the deflate format.
    private const int GreatestRatio = 1032;

    private static ReadOnlySpan<byte> EndMark => "\0the end of the table\0"u8;

    /// <exception cref="RefusalException">The file is damaged or cut short, or is too large once unzipped.</exception>
    public static MemoryStream Unzip(Stream file, CancellationToken cancellation) => Damage.Guard("gzip file", () =>
    {
        using var zipped = WithEndMark(file);
        using var unzipping = new GZipStream(zipped, CompressionMode.Decompress);
        var table = new MemoryStream(DeclaredLength(file) + EndMark.Length);
        var buffer = new byte[1 << 16];
        while (unzipping.Read(buffer) is > 0 and var count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (table.Length + count > TableReader.MostBytes + EndMark.Length)
                throw TableReader.TooLarge(" once unzipped");
            table.Write(buffer, 0, count);
        }

        if (!table.GetBuffer().AsSpan(0, (int)table.Length).EndsWith(EndMark))
            throw new InvalidDataException("It ends too early.");
        table.SetLength(table.Length - EndMark.Length);
        return table;
    });

    // GZipStream takes a file that is cut short for a whole one. Only a whole one lets a further member come out intact.
    private static MemoryStream WithEndMark(Stream file)
    {
        var copy = new MemoryStream((int)file.Length + 128);
        file.Position = 0;
        file.CopyTo(copy);
        using (var member = new GZipStream(copy, CompressionLevel.Fastest, leaveOpen: true))
            member.Write(EndMark);
        copy.Position = 0;
        return copy;
    }

    /// <summary>The length of the last member, which is usually the only one.</summary>
    private static int DeclaredLength(Stream file)
    {
        Span<byte> length = stackalloc byte[sizeof(uint)];
        file.Seek(-length.Length, SeekOrigin.End);
        file.ReadExactly(length);
        var most = Math.Min(GreatestRatio * file.Length, TableReader.MostBytes);
        return (int)Math.Min(BinaryPrimitives.ReadUInt32LittleEndian(length), most);
    }
}
