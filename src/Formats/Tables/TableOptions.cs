using System.Text;
using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Text;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables;

/// <summary>The fields of a request's <c>table</c> other than its source, as docs/tables.md defines them.</summary>
internal sealed record TableOptions
{
    public string? Value { get; private init; }

    public string? Group { get; private init; }

    public string? PairBy { get; private init; }

    public string[]? Columns { get; private init; }

    public string[]? Totals { get; private init; }

    public string[]? Levels { get; private init; }

    public string? Sheet { get; private init; }

    public DecimalMark? Decimal { get; private init; }

    public Encoding? Encoding { get; private init; }

    /// <summary>Every column that the request names.</summary>
    public string[] NamedColumns => [.. new[] { Value, Group, PairBy }.OfType<string>(), .. Columns ?? [], .. Totals ?? []];

    /// <summary>Returns null after recording faults.</summary>
    public static TableOptions? Read(Field table)
    {
        var faultsBefore = table.Faults.Count;
        table.IsObjectOf(
            "file", "content", "blob", "value", "group", "columns", "totals", "levels", "pairBy", "sheet", "decimal", "encoding");
        var options = new TableOptions
        {
            Value = Name(table["value"]),
            Group = Name(table["group"]),
            PairBy = Name(table["pairBy"]),
            Columns = Names(table["columns"]),
            Totals = Names(table["totals"]),
            Levels = Names(table["levels"]),
            Sheet = Name(table["sheet"]),
            Decimal = table["decimal"].Choice<DecimalMark>(),
            Encoding = ReadEncoding(table["encoding"]),
        };

        if (options.Columns is not null)
        {
            foreach (var other in (string[])["value", "group", "totals", "pairBy"])
                table[other].Forbid("table.columns already gives each group a column, and pairs a row");
        }
        else if (options.Totals is not null)
        {
            table["value"].Forbid("table.totals already says where the data are");
        }

        return table.Faults.Count == faultsBefore ? options : null;
    }

    // Levels such as 0 and 1, and columns such as 2024, are naturally written as numbers.
    private static string? Name(Field field)
    {
        var faultsBefore = field.Faults.Count;
        var name = field.Element.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
            ? field.Element.GetRawText()
            : field.Text(ClassCoupler.Requests.Group.LongestName);
        name = name is null ? null : Labels.Clean(name);
        if (name?.Length == 0 && field.Faults.Count == faultsBefore)
            field.Expected("a name");
        return name;
    }

    private static string[]? Names(Field field)
    {
        if (!field.IsGiven)
            return null;
        if (!field.IsList || field.Element.GetArrayLength() is 0 or > ClassCoupler.Requests.Group.Most
            || field.Items().Any(item => !item.IsGiven))
        {
            field.Expected($"a list of 1 to {ClassCoupler.Requests.Group.Most} names");
            return null;
        }

        string[] names = [.. field.Items().Select(Name).OfType<string>()];
        if (names.Distinct().Count() < names.Length)
            field.Forbid("a name is repeated");
        return names;
    }

    private static Encoding? ReadEncoding(Field field)
    {
        if (field.Text() is not { } name)
            return null;

        var encoding = TextEncoding.Named(name);
        if (encoding is null)
            field.Expected("the name of an encoding, such as utf-8, windows-1251 or shift_jis");
        return encoding;
    }
}
