using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;

namespace ClassCoupler.Formats.Reports.Plots;

/// <summary>A figure in the report's style, drawn by OxyPlot. Its methods take true values, not places on the axes.</summary>
internal sealed class Plot
{
    public const int UsualHeight = 300;

    public static readonly OxyColor Blue = OxyColor.FromRgb(0x2F, 0x6B, 0xA8);
    public static readonly OxyColor Orange = OxyColor.FromRgb(0xC2, 0x54, 0x0A);
    public static readonly OxyColor Grey = OxyColor.FromRgb(0x6B, 0x72, 0x80);

    private const int Width = 480;

    private readonly Scale x, y;
    private readonly PlotModel model = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 14,
        TextColor = OxyColor.FromRgb(0x37, 0x41, 0x51),
        PlotAreaBorderThickness = new OxyThickness(0),
    };

    public Plot(Scale x, Scale y, params Scale[] others)
    {
        (this.x, this.y) = (x, y);
        foreach (var axis in (Scale[])[x, y, .. others])
            model.Axes.Add(axis);
    }

    public int Height { get; init; } = UsualHeight;

    /// <summary>Users' text for a label. OxyPlot would set what follows ^{ or _{ as a superscript or a subscript.</summary>
    public static string Literal(string text, int longest)
    {
        var runes = text.EnumerateRunes().Where(rune => rune.Value is not (0xFFFE or 0xFFFF)).ToList();
        var label = runes.Count > longest
            ? $"{string.Concat(runes[..(longest / 2)])}…{string.Concat(runes[^(longest / 2)..])}"
            : string.Concat(runes);
        return label.Replace("{", "\u200B{", StringComparison.Ordinal);
    }

    public void Bars(IReadOnlyList<double> edges, IEnumerable<double> heights)
    {
        var fill = OxyColor.FromAColor(150, Blue);
        var bars = new RectangleBarSeries { FillColor = fill, StrokeColor = Blue, StrokeThickness = 0.5, LabelFormatString = null };
        foreach (var (i, height) in heights.Index().Where(bar => bar.Item > 0))
            bars.Items.Add(new RectangleBarItem(x[edges[i]], 0, x[edges[i + 1]], y[height]));
        model.Series.Add(bars);
    }

    public void Band(double from, double to, double top) => model.Series.Add(new RectangleBarSeries
    {
        FillColor = OxyColor.FromAColor(45, Orange),
        StrokeColor = OxyColor.FromAColor(120, Orange),
        StrokeThickness = 0.5,
        LabelFormatString = null,
        Items = { new RectangleBarItem(x[from], 0, x[to], y[top]) },
    });

    public void Line(OxyColor colour, double thickness, params IEnumerable<(double X, double Y)> points) =>
        model.Series.Add(
            new LineSeries { Color = colour, StrokeThickness = thickness, ItemsSource = points.Select(At).ToList() });

    public void Rule(double level) => model.Series.Add(new LineSeries
    {
        Color = Grey,
        StrokeThickness = 1,
        LineStyle = LineStyle.Dash,
        Points = { new(0, y[level]), new(1, y[level]) },
    });

    public void Dot(OxyColor colour, double size, (double X, double Y) at, string? text = null) => Add(new PointAnnotation
    {
        X = x[at.X],
        Y = y[at.Y],
        Fill = colour,
        Size = size,
        Text = text,
        TextColor = colour,
        TextMargin = -24,
        ClipByXAxis = false,
        ClipByYAxis = false,
    });

    /// <summary>An element to stand in a page, which scales with it.</summary>
    public string ToSvg(string description)
    {
        foreach (var axis in model.Axes.OfType<Scale>().Where(axis => axis != x))
            axis.AxisTitleDistance = 14 + axis.LabelShortfall;
        model.Padding = new OxyThickness(y.Title is null ? y.LabelShortfall : 0, 10, 14, 6);
        var svg = XElement.Parse(SvgExporter.ExportToString(model, Width, Height, isDocument: false));

        // Nothing is drawn beyond the axes, and the clips' ids would collide with those of the page's other plots.
        svg.Descendants().Where(element => element.Name.LocalName == "defs").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        svg.ReplaceAttributes(
            new XAttribute("viewBox", $"0 0 {Width} {Height}"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", description));
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private void Add(Annotation annotation) => model.Annotations.Add(annotation);

    private DataPoint At((double X, double Y) point) => new(x[point.X], y[point.Y]);
}
