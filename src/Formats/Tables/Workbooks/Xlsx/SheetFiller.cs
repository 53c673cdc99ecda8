using System.Globalization;
using System.Runtime.CompilerServices;
using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>Fills a sheet with what the attributes and contents of its rows and cells mean, however their XML was parsed.</summary>
internal sealed class SheetFiller(XlsxWorkbook workbook, Sheet sheet)
{
    private const int DaysFrom1900To1904 = 1462;
    private const double LastDay = 2_958_465;
    private const DateTimeStyles AsWritten = DateTimeStyles.RoundtripKind | DateTimeStyles.NoCurrentDateDefault;

    // A formula that was filled into several cells is written out only in the first.
    private readonly Dictionary<string, Formula> sharedFormulas = [];
    private int row, column;
    private bool isHidden;
    private string? type;
    private NumberStyle style;
    private Formula formula;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartRow(ReadOnlySpan<char> number, ReadOnlySpan<char> hidden, ReadOnlySpan<char> height, ReadOnlySpan<char> customHeight)
    {
        row = Math.Max(row + 1, Whole(number));
        column = -1;
        isHidden = hidden is "1" or "true" || (height is "0" && customHeight is "1");
    }

    public void EndRow() => sheet.EndRow(row, isHidden);

    /// <summary>Moves to the cell of a reference such as <c>B2</c>, or for an empty one to the next cell.</summary>
    public void MoveTo(ReadOnlySpan<char> reference) => column = FormulaText.ColumnOf(reference) is >= 0 and var given ? given : column + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartCell(string? cellType, ReadOnlySpan<char> styleIndex)
    {
        var index = Whole(styleIndex);
        type = cellType;
        style = index >= 0 && index < workbook.Styles.Count ? workbook.Styles[index] : NumberStyle.Plain;
        formula = Formula.None;
    }

    public void SetFormula(string? sharedIndex, ReadOnlySpan<char> text)
    {
        if (sharedIndex is null)
            formula = FormulaText.KindOf(text, column);
        else if (text.IsEmpty)
            formula = sharedFormulas.GetValueOrDefault(sharedIndex, Formula.Other);
        else
            formula = sharedFormulas[sharedIndex] = FormulaText.KindOf(text, column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndCell(ReadOnlySpan<char> value)
    {
        if (value.IsEmpty && formula != Formula.None && type != "str")
            Add("=formula saved without its value");
        else if (type is null or "n" && TryParse(value, out var number))
            Add(style is NumberStyle.Date or NumberStyle.Duration ? TimeText(number) : null, number);
        else if (!value.IsEmpty)
            Add(type is "s" ? workbook.SharedTexts[Whole(value)] : TextOf(value));
    }

    /// <param name="range">Such as <c>A2:A5</c>.</param>
    public void Merge(string? range)
    {
        if (range?.Split(':') is [var first, var last] && FormulaText.ColumnOf(first) >= 0)
            sheet.Merges.Add(new MergedRows(RowOf(first), RowOf(last), FormulaText.ColumnOf(first)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Whole(ReadOnlySpan<char> digits)
    {
        // Nine digits cannot overflow.
        var isShort = digits.Length is > 0 and <= 9;
        var number = 0;
        for (var i = 0; isShort && i < digits.Length; i++)
        {
            isShort = char.IsAsciiDigit(digits[i]);
            number = (10 * number) + digits[i] - '0';
        }

        return isShort ? number : int.Parse(digits, CultureInfo.InvariantCulture);
    }

    private static int RowOf(string reference) => Whole(FormulaText.RowOf(reference));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParse(ReadOnlySpan<char> value, out double number)
    {
        // The short way would take a comma for a decimal mark, and lose the sign of −0.
        var isShort = NumberText.TryParseShort(value, out number, out var spelling)
            && spelling is not (Spelling.DecimalComma or Spelling.LoneComma)
            && (number != 0 || value[0] != '-');
        return isShort || (double.TryParse(value, CultureInfo.InvariantCulture, out number) && !double.IsNaN(number));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(string? text, double number = 0) =>
        sheet.Add(new SheetCell(text, number, column, formula, style == NumberStyle.Percent));

    private string TextOf(ReadOnlySpan<char> value) => type switch
    {
        "b" => value is "1" or "true" ? "TRUE" : "FALSE",
        "d" when DateTime.TryParse(value, CultureInfo.InvariantCulture, AsWritten, out var date) => Dates.Text(date),
        "str" => RichText.Unescaped(value.ToString()),
        _ => value.ToString(),
    };

    /// <summary>A number as the date or the duration that it is shown as. Null if it is too large for one.</summary>
    private string? TimeText(double days)
    {
        if (style == NumberStyle.Duration)
            return Math.Abs(days) < LastDay ? TimeSpan.FromDays(days).ToString() : null;

        // Excel counts a 29 February in 1900, which the calendar lacks.
        if (workbook.CountsFrom1904)
            days += DaysFrom1900To1904;
        else if (days is >= 0 and < 60)
            days++;
        return days is > -657_435 and < LastDay + 1 ? Dates.Text(DateTime.FromOADate(days)) : null;
    }
}
