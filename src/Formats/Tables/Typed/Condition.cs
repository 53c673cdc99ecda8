using System.Text.RegularExpressions;
using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>One of a request's conditions on rows, such as <c>dose&lt;2</c>.</summary>
/// <param name="Text">As the request writes it.</param>
/// <param name="Column">The column on its left.</param>
/// <param name="Sign">One of <see cref="Signs"/> other than "==".</param>
/// <param name="Value">What stands on its right.</param>
/// <param name="Number">The same, if it is a number.</param>
internal sealed partial record Condition(string Text, Column Column, string Sign, string Value, double? Number)
{
    // More digits than this make an identifier, which a double would not tell from its neighbours.
    private const int MostDigits = 15;

    private static readonly string[] Signs = ["!=", "<=", ">=", "==", "=", "<", ">"];

    /// <summary>Whether the value stands for any missing one. In a column of labels that has it, NA is only itself.</summary>
    public bool AsksForMissing { get; private init; }

    public bool IsOrdering => Sign is not ("=" or "!=");

    /// <exception cref="RefusalException">It has no sign, no such column, or a value that cannot be compared.</exception>
    public static Condition Parse(string text, Table table, DecimalMark? mark)
    {
        // A column's own name may have a sign in it, as "age>=65" has.
        var splits = Enumerable.Range(1, text.Length - 1)
            .Select(at => (At: at, Sign: Array.Find(Signs, sign => text.AsSpan(at).StartsWith(sign, StringComparison.Ordinal)) ?? ""))
            .Where(split => split.Sign.Length > 0).ToList();
        if (splits.Count == 0)
            throw Refusal(TableSettings.Where, $"{Quote(text)} is no condition; expected a column, one of = != < <= > >=, and a value.");

        var (at, sign) = splits.FirstOrDefault(split => table.Matching(Unquoted(text[..split.At])).Length > 0, splits[0]);
        var column = table.Find(TableSettings.Where, Unquoted(text[..at]));
        var value = Unquoted(text[(at + sign.Length)..]);
        if (sign is "=" or "<" && value is ['<' or '>', ..] && !table.Sample.Exists(row => row[column.Index] == value))
            throw Refusal(TableSettings.Where, $"{Quote(text)} has an unknown sign; expected one of = != < <= > >=.");

        var condition = new Condition(text, column, sign == "==" ? "=" : sign, AsSpelled(value, column, table), NumberIn(value, mark))
        {
            AsksForMissing = value.Length == 0
                || (Labels.IsMissing(value) && (column.HasValues || !table.Sample.Exists(row => row[column.Index] == value))),
        };
        return condition is { IsOrdering: true, Number: null } && !IsDate(value)
            ? throw Refusal(TableSettings.Where, $"{Quote(text)} cannot be checked: {sign} needs a number, or a date such as 2024-06-30.")
            : condition;
    }

    /// <summary>Whether it is written from the year down, so that such texts sort as their dates do.</summary>
    public static bool IsDate(ReadOnlySpan<char> text) => Date().IsMatch(text);

    /// <param name="order">Negative if the cell is below the value, 0 if they are equal, and else positive.</param>
    public bool HoldsFor(int order) => Sign switch
    {
        "=" => order == 0,
        "!=" => order != 0,
        "<" => order < 0,
        "<=" => order <= 0,
        ">" => order > 0,
        _ => order >= 0,
    };

    private static string Unquoted(string text) =>
        text.Trim() is ['"', .., '"'] or ['\'', .., '\''] ? text.Trim()[1..^1].Trim() : text.Trim();

    /// <summary>The label as the table spells it, where only one is nearly it.</summary>
    private static string AsSpelled(string value, Column column, Table table)
    {
        string[] labels = [.. table.Sample.Select(row => row[column.Index]).Distinct()];
        return !NumberText.IsNumber(value) && Labels.Find(labels, value) is [var only] ? labels[only] : value;
    }

    private static double? NumberIn(string value, DecimalMark? mark)
    {
        if (value.Length > MostDigits && value.All(char.IsAsciiDigit))
            return null;
        if (!AmountText.TryParseAny(value, out var amount))
            return null;

        var isAmbiguous = amount.Spelling == (mark == DecimalMark.Comma ? Spelling.LonePoint : Spelling.LoneComma);
        return isAmbiguous
            ? throw Refusal(TableSettings.Where, $"{Quote(value)} is ambiguous. Write it with no mark between thousands, or add a decimal.")
            : amount.Stored(amount.Number);
    }

    [GeneratedRegex("^[0-9]{4}-[0-9]{2}(-[0-9]{2}([ T][0-9]{2}:[0-9]{2}.*)?)?$")]
    private static partial Regex Date();
}
