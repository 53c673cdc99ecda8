using System.Text;
using OpenMcdf;

namespace ClassCoupler.Tests.Tables;

/// <summary>Writes xls workbooks record by record, as [MS-XLS] lays them out. Rows and columns count from 0.</summary>
internal static class OldExcel
{
    public static byte[] Text(int row, int column, string text) => Cell(0x0204, row, column, [.. Word(text.Length), .. Letters(text)]);

    public static byte[] Number(int row, int column, double number) => Cell(0x0203, row, column, BitConverter.GetBytes(number));

    public static byte[] DivisionByZero(int row, int column) => Cell(0x0205, row, column, [0x07, 1]);

    /// <summary>The formula SUM over all the rows between the first and this one, with the given saved value.</summary>
    public static byte[] SumAbove(int row, int column, double value) => Cell(
        0x0006,
        row,
        column,
        [.. BitConverter.GetBytes(value), .. new byte[6], .. Word(13), 0x25, .. Word(1), .. Word(row - 1), .. Word(column), .. Word(column),
            0x42, 1, .. Word(4)]);

    public static byte[] Workbook(params (string Name, byte[][] Cells)[] sheets)
    {
        byte[] Globals(int[] starts) =>
        [
            .. Beginning(0x0005),
            .. Record(0x00E0, new byte[20]),
            .. sheets.Zip(starts).SelectMany(sheet => Record(
                0x0085, [.. BitConverter.GetBytes(sheet.Second), 0, 0, (byte)sheet.First.Name.Length, .. Letters(sheet.First.Name)])),
            .. Record(0x000A, []),
        ];

        byte[][] bodies = [.. sheets.Select(sheet =>
            (byte[])[.. Beginning(0x0010), .. sheet.Cells.SelectMany(cell => cell), .. Record(0x000A, [])])];
        var start = Globals(new int[sheets.Length]).Length;
        int[] starts = [.. bodies.Select((_, i) => start + bodies[..i].Sum(body => body.Length))];
        return Container("Workbook", [.. Globals(starts), .. bodies.SelectMany(body => body)]);
    }

    public static byte[] Container(string name, byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var root = RootStorage.Create(bytes, flags: StorageModeFlags.LeaveOpen))
        using (var stream = root.CreateStream(name))
            stream.Write(content);
        return bytes.ToArray();
    }

    private static byte[] Beginning(int kind) => Record(0x0809, [.. Word(0x0600), .. Word(kind), .. new byte[12]]);

    private static byte[] Cell(int type, int row, int column, byte[] value) =>
        Record(type, [.. Word(row), .. Word(column), 0, 0, .. value]);

    private static byte[] Record(int type, byte[] data) => [.. Word(type), .. Word(data.Length), .. data];

    private static byte[] Letters(string text) => [1, .. Encoding.Unicode.GetBytes(text)];

    private static byte[] Word(int value) => BitConverter.GetBytes((ushort)value);
}
