using System.Globalization;

namespace ClassCoupler.Formats.Tables.Cells;

/// <summary>Dates become text, so that they can name groups and are never taken for numbers.</summary>
internal static class Dates
{
    public static string Text(DateTime date) =>
        date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
}
