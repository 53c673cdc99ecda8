namespace ClassCoupler.Numerics;

/// <summary>The numbers from one end to the other. Either end may be infinite.</summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Line => new(double.NegativeInfinity, double.PositiveInfinity);

    public double Width => High - Low;

    public double Middle => 0.5 * (Low + High);

    /// <summary>The half-line from an edge to the left (−1) or the right (1), or for 0 the whole line.</summary>
    public static Interval Beyond(double edge, int direction) =>
        new(direction > 0 ? edge : double.NegativeInfinity, direction < 0 ? edge : double.PositiveInfinity);

    /// <summary>The left (−1) or the right (1) end.</summary>
    public double End(int direction) => direction < 0 ? Low : High;

    /// <summary>Its point that is nearest to x.</summary>
    public double Nearest(double x) => Math.Clamp(x, Low, High);

    /// <summary>The same points in the coordinate (x − origin)/unit.</summary>
    public Interval In(double origin, double unit) => new((Low - origin) / unit, (High - origin) / unit);
}
