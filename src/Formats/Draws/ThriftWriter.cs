using System.Text;

namespace ClassCoupler.Formats.Draws;

/// <summary>As much of Thrift's compact protocol as Parquet's headers need. Fields come by rising id, at most 15 apart.</summary>
internal sealed class ThriftWriter(Stream output)
{
    private const int Int32Type = 5, Int64Type = 6, TextType = 8, ListType = 9, StructType = 12;

    // A list of this many items, or more, has its size apart from its type.
    private const int LongList = 15;

    private int lastId;

    /// <summary>A structure that is no field: the outermost one, or an item of a list.</summary>
    public void Struct(Action writeFields)
    {
        var outer = lastId;
        lastId = 0;
        writeFields();
        output.WriteByte(0);
        lastId = outer;
    }

    public void Struct(int id, Action writeFields)
    {
        Field(id, StructType);
        Struct(writeFields);
    }

    public void Int32(int id, int value)
    {
        Field(id, Int32Type);
        Signed(value);
    }

    public void Int64(int id, long value)
    {
        Field(id, Int64Type);
        Signed(value);
    }

    public void Text(int id, string value)
    {
        Field(id, TextType);
        Text(value);
    }

    public void ListOfOne(int id, int value)
    {
        List(id, Int32Type, 1);
        Signed(value);
    }

    public void ListOfOne(int id, string value)
    {
        List(id, TextType, 1);
        Text(value);
    }

    /// <summary>That many structures must follow.</summary>
    public void ListOfStructs(int id, int count) => List(id, StructType, count);

    private void Field(int id, int type)
    {
        output.WriteByte((byte)(((id - lastId) << 4) | type));
        lastId = id;
    }

    private void List(int id, int itemType, int count)
    {
        Field(id, ListType);
        output.WriteByte((byte)((Math.Min(count, LongList) << 4) | itemType));
        if (count >= LongList)
            Unsigned((ulong)count);
    }

    private void Text(string value)
    {
        var bytes = Encoding.UTF8.GetBytes(value);
        Unsigned((ulong)bytes.Length);
        output.Write(bytes);
    }

    private void Signed(long value) => Unsigned((ulong)((value << 1) ^ (value >> 63)));

    private void Unsigned(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            output.WriteByte((byte)(value | 0x80));
        output.WriteByte((byte)value);
    }
}
