// Writes one small table into the given folder: as an xls workbook, and as Parquet with each compression.
using Parquet;
using Parquet.File.Values.Primitives;
using Parquet.Schema;
using static ClassCoupler.Tests.Tables.OldExcel;

var folder = Directory.CreateDirectory(args[0]).FullName;
double[] sizes = [4.2, 5.1, 3.3, 7.3, 9.9, 8.4];
string[] groups = ["früh", "früh", "früh", "spät", "spät", "spät"];

byte[][] cells =
[
    Text(0, 0, "Größe"),
    Text(0, 1, "Gruppe"),
    .. sizes.SelectMany((size, i) => (byte[][])[Number(i + 1, 0, size), Text(i + 1, 1, groups[i])]),
];
await File.WriteAllBytesAsync(Path.Combine(folder, "workbook.xls"), Workbook(("Data", cells)));

// The library makes the type of an optional column by reflection, so there is one of each.
Column[] columns =
[
    Of("Größe", i => sizes[i]), new(new DataField<string>("Gruppe"), (rows, field) => rows.WriteAsync(field, groups)),
    Of("bool", i => i % 2 == 0), Of("byte", i => (byte)i), Of("sbyte", i => (sbyte)-i), Of("short", i => (short)(i * i)),
    Of("ushort", i => (ushort)(i * i)), Of("int", i => 3 * i), Of("uint", i => 3u * (uint)i), Of("long", i => 5L * i),
    Of("ulong", i => 5UL * (ulong)i), Of("float", i => (float)sizes[i]), Of("decimal", i => (decimal)sizes[i]),
    Of("time", i => new DateTime(2024, 5, 1 + i)), Of("date", i => new DateOnly(2024, 5, 1 + i)), Of("guid", _ => Guid.Empty),
    Of("interval", i => new Interval(i, i, i)), Of("bytes", i => new ReadOnlyMemory<byte>([(byte)('a' + i)])),
];

// The library cannot write LZO.
foreach (var method in Enum.GetValues<CompressionMethod>().Except([CompressionMethod.Lzo]))
{
    await using var file = File.Create(Path.Combine(folder, $"{method}.parquet"));
    var schema = new ParquetSchema(columns.Select(column => column.Field));
    await using var writer = await ParquetWriter.CreateAsync(schema, file, new ParquetOptions { CompressionMethod = method });
    using var rows = writer.CreateRowGroup();
    foreach (var (field, write) in columns)
        await write(rows, field);
}

Column Of<T>(string name, Func<int, T> value)
    where T : struct =>
    new(new DataField<T?>(name), (rows, field) => rows.WriteAsync<T>(field, sizes.Select((_, i) => (T?)value(i)).ToArray()));

internal sealed record Column(DataField Field, Func<ParquetRowGroupWriter, DataField, Task> Write);
