using System.Globalization;
using System.Numerics;
using ClassCoupler.Formats.Tables.Cells;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Tables.Columnar;

/// <summary>One column of one row group.</summary>
internal abstract class ParquetColumn
{
    /// <summary>A column that cannot be decoded is text, so that it is in the way only if it is used.</summary>
    public static ParquetColumn Read(ParquetRowGroupReader rows, DataField field)
    {
        try
        {
            return Decode(rows, field);
        }
        catch (Exception error) when (error is OverflowException or NotSupportedException)
        {
            return new Unreadable("(a value that cannot be decoded)");
        }
    }

    public abstract ReadOnlySpan<char> Text(int row);

    /// <summary>Null if the value is missing or is no number.</summary>
    public abstract double? Number(int row);

    /// <summary>A copy of a few rows, which keep their places.</summary>
    public ParquetColumn Only(int first, int count) =>
        new Excerpt(first, [.. Enumerable.Range(first, count).Select(row => (Text(row).ToString(), Number(row)))]);

    private static ParquetColumn Decode(ParquetRowGroupReader rows, DataField field)
    {
        ParquetColumn Numbers<T>(Func<T, double>? number = null)
            where T : struct, INumber<T> =>
            new Values<T>(rows, field, value => Invariant($"{value}").AsMemory(), number ?? double.CreateChecked);

        ParquetColumn Texts<T>(Func<T, string> text)
            where T : struct =>
            new Values<T>(rows, field, value => text(value).AsMemory(), number: null);

        // Each type is spelled out, since a generic method cannot be made by reflection once compiled ahead of time.
        var type = field.ClrType;
        return Type.GetTypeCode(type) switch
        {
            _ when field is TimeDataField => new Unreadable("(a time of day)"),
            _ when type == typeof(string) || type == typeof(ReadOnlyMemory<char>) =>
                new Values<ReadOnlyMemory<char>>(rows, field, text => text, number: null),
            TypeCode.Double => Numbers<double>(),
            TypeCode.Single => Numbers<float>(AsPrinted),
            TypeCode.Decimal => Numbers<decimal>(AsPrinted),
            TypeCode.SByte => Numbers<sbyte>(),
            TypeCode.Byte => Numbers<byte>(),
            TypeCode.Int16 => Numbers<short>(),
            TypeCode.UInt16 => Numbers<ushort>(),
            TypeCode.Int32 => Numbers<int>(),
            TypeCode.UInt32 => Numbers<uint>(),
            TypeCode.Int64 => Numbers<long>(),
            TypeCode.UInt64 => Numbers<ulong>(),
            TypeCode.Boolean => Texts<bool>(truth => truth ? "TRUE" : "FALSE"),
            TypeCode.DateTime => Texts<DateTime>(Dates.Text),
            _ when type == typeof(Guid) => Texts<Guid>(id => id.ToString()),
            _ => new Unreadable($"(a value of the type {type.Name})"),
        };
    }

    // The float 4.2 widens to 4.19999981, which is not what was measured, nor what a filter would ask for.
    private static double AsPrinted<T>(T value)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[64];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        return double.Parse(text[..length], CultureInfo.InvariantCulture);
    }

    private sealed class Unreadable(string description) : ParquetColumn
    {
        public override ReadOnlySpan<char> Text(int row) => description;

        public override double? Number(int row) => null;
    }

    private sealed class Excerpt(int first, (string Text, double? Number)[] cells) : ParquetColumn
    {
        public override ReadOnlySpan<char> Text(int row) => cells[row - first].Text;

        public override double? Number(int row) => cells[row - first].Number;
    }

    private sealed class Values<T> : ParquetColumn
        where T : struct
    {
        private readonly Func<T, ReadOnlyMemory<char>> text;
        private readonly Func<T, double>? number;

        // Nulls are not stored, so each row has the place of its value among the others, or −1.
        private readonly T[] values;
        private readonly int[]? places;

        public Values(ParquetRowGroupReader rows, DataField field, Func<T, ReadOnlyMemory<char>> text, Func<T, double>? number)
        {
            this.text = text;
            this.number = number;
            values = new T[rows.RowCount];
            places = field.MaxDefinitionLevel > 0 ? new int[rows.RowCount] : null;
            var levels = places is null ? default(Memory<int>?) : places.AsMemory();
            rows.ReadRawAsync(field, values.AsMemory(), levels, null).AsTask().GetAwaiter().GetResult();

            var next = 0;
            foreach (ref var place in places.AsSpan())
                place = place == field.MaxDefinitionLevel ? next++ : -1;
        }

        public override ReadOnlySpan<char> Text(int row) => PlaceOf(row) is >= 0 and var place ? text(values[place]).Span : [];

        public override double? Number(int row)
        {
            var place = PlaceOf(row);
            return place >= 0 && number?.Invoke(values[place]) is { } value && !double.IsNaN(value) ? value : null;
        }

        private int PlaceOf(int row) => places is null ? row : places[row];
    }
}
