using System.Text;
using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Formats.Tables.Text;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Tables;

/// <summary>What a request says about reading its table: the values of its <see cref="TableSettings"/>.</summary>
/// <param name="NamedColumns">Every column that the request names.</param>
/// <param name="Levels">Every label that it names.</param>
internal sealed record TableOptions(string[] NamedColumns, string[] Levels)
{
    public string? Sheet { get; private init; }

    public DecimalMark? Decimal { get; private init; }

    public Encoding? Encoding { get; private init; }

    public string[] Where { get; private init; } = [];

    public MissingCodes Missing { get; private init; } = new([]);

    public string? Success { get; private init; }

    public string? Count { get; private init; }

    /// <summary>All the text that the request expects to find, by which a code page can be told.</summary>
    public string[] Texts => [.. NamedColumns, .. Levels, .. Success is null ? [] : (string[])[Success], .. Where.SelectMany(Sides)];

    /// <summary>Returns null after recording faults.</summary>
    public static TableOptions? Read(Field request, NamesInTable names)
    {
        var faultsBefore = request.Faults.Count;
        var count = TableSettings.Count.Read(request);
        var options = new TableOptions(count is null ? names.Columns : [.. names.Columns, count], names.Labels)
        {
            Sheet = TableSettings.Sheet.Read(request),
            Decimal = TableSettings.Decimal.Read<DecimalMark>(request),
            Encoding = ReadEncoding(request),
            Where = TableSettings.Where.Read(request) ?? [],
            Missing = new MissingCodes(TableSettings.Missing.Read(request) ?? []),
            Success = TableSettings.Success.Read(request),
            Count = count,
        };
        return request.Faults.Count == faultsBefore ? options : null;
    }

    private static string[] Sides(string condition) =>
        condition.Split(['=', '<', '>', '!'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static Encoding? ReadEncoding(Field request)
    {
        if (TableSettings.Encoding.Read(request) is not { } name)
            return null;

        var encoding = TextEncoding.Named(name);
        if (encoding is null)
            TableSettings.Encoding.In(request).Expected("the name of an encoding, such as utf-8, windows-1251 or shift_jis");
        return encoding;
    }
}
