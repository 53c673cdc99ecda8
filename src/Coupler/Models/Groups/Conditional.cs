using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Groups;

/// <summary>A normal distribution whose mean is kept in two parts, so that differences of means lose no digits.</summary>
internal readonly record struct Conditional(double Anchor, double Offset, double Variance)
{
    public double Value => Anchor + Offset;

    public static Conditional Point(double value) => new(value, 0, 0);

    [MethodImpl(Inline)]
    public Conditional Drawn(double normal) => new(Anchor, Offset + Math.Sqrt(Variance) * normal, 0);

    public double Minus(Conditional other) => Anchor - other.Anchor + (Offset - other.Offset);
}
