using ClassCoupler.Questions.Words;
using ClassCoupler.Summaries;
using OxyPlot;
using OxyPlot.Axes;

namespace ClassCoupler.Formats.Reports.Plots;

/// <summary>
/// An axis that runs from 0 to 1 for the plotting library, whatever its true range, so that neither data far from zero
/// nor a tiny unit can upset the library's arithmetic.
/// </summary>
internal sealed class Scale : LinearAxis
{
    private readonly double low, high;
    private readonly Dictionary<double, string> ticks = [];

    public Scale(AxisPosition position, string? title, double low, double high)
    {
        this.low = low;
        this.high = high > low ? high : low + Math.Max(1e-9 * Math.Abs(low), 1e-290);
        Position = position;
        Key = position.ToString();
        Title = title;
        Minimum = 0;
        Maximum = 1;
        AxislineStyle = LineStyle.Solid;
        AxislineColor = Plot.Grey;
        TicklineColor = Plot.Grey;
        AxisTitleDistance = 8;
    }

    public double this[double value] => (value - low) / (high - low);

    /// <summary>
    /// How much wider a browser sets the labels than OxyPlot expects. With no font to measure, that takes Latin letters to
    /// be a quarter too narrow, and others to have no width.
    /// </summary>
    public double LabelShortfall =>
        ticks.Values.Select(label => label.Sum(c => c <= 'ÿ' ? 2.4 : c < '\u2E80' ? 9 : 14)).Append(0).Max();

    /// <summary>The round numbers within a range, about as many as asked for, and the step between them.</summary>
    public static (List<double> Values, double Step) RoundNumbers(double low, double high, int about)
    {
        var (digit, exponent) = RoundEdges.Step(Math.Max((high - low) / about, Math.Max(1e-15 * Math.Abs(high), 1e-290)));
        var step = digit * Math.Pow(10, exponent);
        var first = Math.Ceiling(low / step);
        return ([.. Enumerable.Range(0, about + 1).Select(i => (first + i) * step + 0d).Where(value => value <= high)], step);
    }

    public Scale Mark(double value, string label)
    {
        ticks[this[value]] = label;
        return this;
    }

    /// <summary>Marks round numbers between two values: fewer, the longer they are to write.</summary>
    public Scale MarkNumbers(double from, double to)
    {
        var length = Math.Max(Wording.ToUnit(from, (to - from) / 5).Length, Wording.ToUnit(to, (to - from) / 5).Length);
        var (values, step) = RoundNumbers(from, to, Math.Clamp((int)(50 * (this[to] - this[from]) / (length + 1)), 2, 8));
        foreach (var value in values)
            Mark(value, Wording.ToUnit(value, step));
        return this;
    }

    public Scale MarkPercents()
    {
        var (values, step) = RoundNumbers(low, high, 6);
        foreach (var value in values)
            Mark(value, Wording.ToUnit(100 * value, 100 * step) + "%");
        return this;
    }

    public override void GetTickValues(
        out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
    {
        majorLabelValues = [.. ticks.Keys];
        majorTickValues = [.. ticks.Keys];
        minorTickValues = [];
    }

    protected override string FormatValueOverride(double x) => ticks.GetValueOrDefault(x, "");
}
