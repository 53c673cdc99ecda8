using System.Globalization;
using ClassCoupler.Summaries;

namespace ClassCoupler.Questions.Words;

/// <summary>Probabilities and estimates as people read them. No probability is ever shown as 0 or as 100%.</summary>
internal static class Wording
{
    private const double Least = 0.001;

    public static string Percent(double probability) =>
        probability < Least ? "below 0.1%" : probability > 1 - Least ? "over 99.9%" : Invariant($"{100 * probability:0.#}%");

    /// <summary>The probability with the given log odds, which says how small it is even beyond a double's range.</summary>
    public static string PercentOfOdds(double logOdds) =>
        Logistic(logOdds) is var probability and >= Least
            ? Percent(probability)
            : $"1 in {Figures.OfLog(Log1p(Math.Exp(logOdds)) - logOdds)}";

    /// <summary>A probability that was estimated by counting draws.</summary>
    public static string Share(long count, long draws) =>
        count == 0
            ? Invariant($"none of {draws:N0} draws")
            : count == draws ? Invariant($"all of {draws:N0} draws") : Percent((double)count / draws);

    /// <summary>As in "-3.12 (95% interval -6.71 to 0.35)".</summary>
    public static string Estimate(ParameterSummary of) =>
        $"{Number(of.Quantiles["0.5"], of)} (95% interval {Number(of.Quantiles["0.025"], of)} to "
            + $"{Number(of.Quantiles["0.975"], of)})";

    /// <summary>"effect size" for effectSize.</summary>
    public static string Spaced(string name) => string.Concat(name.Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}"));

    public static double Width(ParameterSummary of) => of.Quantiles["0.975"] - of.Quantiles["0.025"];

    /// <summary>A value of a parameter, with the digits that its uncertainty deserves however far from 0 it lies.</summary>
    public static string Number(double value, ParameterSummary of) =>
        value == of.Histogram.AtomValue ? Figures.InFull(value) : ToUnit(value, Uncertainty(of) / 100, leastDigits: 2);

    /// <summary>A number down to the decimal place of <paramref name="unit"/>, and to at least the given digits.</summary>
    public static string ToUnit(double value, double unit, int leastDigits = 1)
    {
        if (value == 0 || !(unit > 0))
            return Figures.InFull(value);

        var lead = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        var digits = Math.Clamp(lead - (int)Math.Floor(Math.Log10(unit) + 1e-9) + 1, leastDigits, 17);
        var decimals = digits - 1 - lead;
        return lead < -5 || lead > 15 || decimals < -5
            ? value.ToString((digits == 1 ? "0" : $"0.{new string('0', digits - 1)}") + "e+0", CultureInfo.InvariantCulture)
            : value.ToString("N" + Math.Max(0, decimals), CultureInfo.InvariantCulture);
    }

    /// <summary>A single draw has no spread of its own, and most draws may lie on an atom.</summary>
    private static double Uncertainty(ParameterSummary of) =>
        Width(of) > 0 ? Width(of) : of.Sd > 0 ? of.Sd : of.GivenAlternative is { } given ? Uncertainty(given) : 0;
}
