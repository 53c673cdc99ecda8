using System.Globalization;
using System.Xml;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>Fills a sheet from its XML, in one pass.</summary>
internal sealed class SheetXml(XmlReader xml, XlsxWorkbook workbook, Sheet sheet)
{
    private const int DaysFrom1900To1904 = 1462;
    private const double LastDay = 2_958_465;
    private const DateTimeStyles AsWritten = DateTimeStyles.RoundtripKind | DateTimeStyles.NoCurrentDateDefault;

    // A formula that was filled into several cells is written out only in the first.
    private readonly Dictionary<string, Formula> sharedFormulas = [];
    private int row;

    public void Read(CancellationToken cancellation)
    {
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml is { NodeType: XmlNodeType.Element, Depth: 2, LocalName: "row" })
                ReadRow();
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "mergeCell" })
                ReadMerge();
        }
    }

    private static int Whole(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private static int RowOf(string reference) => Whole(reference.AsSpan(reference.AsSpan().IndexOfAnyInRange('0', '9')));

    private void ReadMerge()
    {
        if (xml.GetAttribute("ref")?.Split(':') is [var first, var last] && FormulaText.ColumnOf(first) >= 0)
            sheet.Merges.Add(new MergedRows(RowOf(first), RowOf(last), FormulaText.ColumnOf(first)));
    }

    private void ReadRow()
    {
        row = Math.Max(row + 1, Whole(xml.GetAttribute("r") ?? "0"));
        var isHidden = xml.GetAttribute("hidden") is "1" or "true"
            || (xml.GetAttribute("ht") is "0" && xml.GetAttribute("customHeight") is "1");
        if (xml.IsEmptyElement)
            return;

        var column = -1;
        while (NextChild(depth: 3))
        {
            if (xml.LocalName != "c")
                continue;
            column = FormulaText.ColumnOf(xml.GetAttribute("r")) is >= 0 and var given ? given : column + 1;
            if (!xml.IsEmptyElement)
                ReadCell(column);
        }

        sheet.EndRow(row, isHidden);
    }

    private void ReadCell(int column)
    {
        var type = xml.GetAttribute("t");
        var style = workbook.Styles.ElementAtOrDefault(Whole(xml.GetAttribute("s") ?? "0"));
        var value = "";
        var formula = Formula.None;
        while (NextChild(depth: 4))
        {
            if (xml.LocalName == "v")
                value = Content();
            else if (xml.LocalName == "is")
                value = RichText.Read(xml);
            else if (xml.LocalName == "f")
                formula = ReadFormula(column);
        }

        var cell = new SheetCell(Text: null, Number: 0, column, formula, style == NumberStyle.Percent);
        if (value.Length == 0 && formula != Formula.None && type != "str")
            sheet.Add(cell with { Text = "=formula saved without its value" });
        else if (type is null or "n" && double.TryParse(value, CultureInfo.InvariantCulture, out var number) && !double.IsNaN(number))
            sheet.Add(cell with { Text = DateText(number, style), Number = number });
        else if (value.Length > 0)
            sheet.Add(cell with { Text = TextOf(value, type) });
    }

    private Formula ReadFormula(int column)
    {
        var shared = xml.GetAttribute("si");
        var text = Content();
        if (shared is not null && text.Length == 0)
            return sharedFormulas.GetValueOrDefault(shared, Formula.Other);

        var formula = FormulaText.KindOf(text, column);
        if (shared is not null)
            sharedFormulas[shared] = formula;
        return formula;
    }

    private string TextOf(string value, string? type) => type switch
    {
        "s" => workbook.SharedTexts[Whole(value)],
        "b" => value is "1" or "true" ? "TRUE" : "FALSE",
        "d" when DateTime.TryParse(value, CultureInfo.InvariantCulture, AsWritten, out var date) => Dates.Text(date),
        "str" => RichText.Unescaped(value),
        _ => value,
    };

    /// <summary>Null if the number is not shown as a date or a duration.</summary>
    private string? DateText(double days, NumberStyle style)
    {
        if (style == NumberStyle.Duration && Math.Abs(days) < LastDay)
            return TimeSpan.FromDays(days).ToString();
        if (style != NumberStyle.Date)
            return null;

        // Excel counts a 29 February in 1900, which the calendar lacks.
        if (workbook.CountsFrom1904)
            days += DaysFrom1900To1904;
        else if (days is >= 0 and < 60)
            days++;
        return days is > -657_435 and < LastDay + 1 ? Dates.Text(DateTime.FromOADate(days)) : null;
    }

    /// <summary>Moves to the next element at the given depth, or else to the end of its parent.</summary>
    private bool NextChild(int depth)
    {
        while (xml.Read() && xml.Depth >= depth)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth)
                return true;
        }

        return false;
    }

    private string Content()
    {
        if (xml.IsEmptyElement)
            return "";

        var depth = xml.Depth;
        var content = "";
        while (xml.Read() && xml.Depth > depth)
            content += xml.Value;
        return content;
    }
}
