using System.Globalization;

namespace ClassCoupler.Messages;

/// <summary>Numbers as people read them, the same in every culture.</summary>
internal static class Figures
{
    /// <summary>A number to the given significant digits: 1,540, 0.0123 or 2.3e+12.</summary>
    public static string Of(double value, int digits = 3)
    {
        if (value == 0 || !double.IsFinite(value))
            return value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture);

        var rounded = Rounded(value, digits);
        var format = Math.Abs(rounded) is >= 1e-4 and < 1e6 ? "#,0.####################" : $"0.{new string('#', digits - 1)}e+0";
        return rounded.ToString(format, CultureInfo.InvariantCulture);
    }

    public static double Rounded(double value, int digits) =>
        double.Parse(value.ToString("e" + (digits - 1), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The number whose natural log is given, also beyond a double's range: 17.3 or 2.3e+363.</summary>
    public static string OfLog(double log)
    {
        var log10 = log / Math.Log(10);
        if (Math.Abs(log10) < 300)
            return Of(Math.Exp(log), Math.Abs(log10) < 6 ? 3 : 2);

        // This far out the log's own rounding leaves no digit of the mantissa.
        if (Math.Abs(log10) > 1e10)
            return $"10^({Of(log10, 6)})";

        var exponent = Math.Floor(log10);
        var mantissa = Math.Round(Math.Pow(10, log10 - exponent), 1);
        return mantissa < 10 ? Invariant($"{mantissa:0.#}e{exponent:+0;-0}") : Invariant($"1e{exponent + 1:+0;-0}");
    }

    /// <summary>All its digits, for a sentence: 1,000,000.58.</summary>
    public static string InFull(double value)
    {
        var text = Exact(value);
        if (text.Contains('e') || Math.Abs(value) < 1000)
            return text;
        var point = text.IndexOf('.');
        return Invariant($"{Math.Truncate(value):N0}{(point < 0 ? "" : text[point..])}");
    }

    /// <summary>The shortest text that reads back as the same double.</summary>
    public static string Exact(double value) => value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e');
}
