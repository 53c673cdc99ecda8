using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Numerics;

/// <summary>
/// Elementary functions over padded spans, good to a few units in the last place. The runtime's own vector versions are
/// no faster than scalar code, and round differently on different hardware.
/// </summary>
internal static class VectorMath
{
    public const double RoughLogError = 0.06, NearLogError = 0.014;

    // ln 2 in two parts, the first short enough that its product with an exponent is exact.
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const long BitsOfOne = 0x3FF0000000000000, BitsOfRootHalf = 0x3FE6A09E667F3BCD;

    // Adding this rounds a double to a whole number, which then stands in the sum's low bits.
    private const double Rounder = 6755399441055744;

    public static void Log(ReadOnlySpan<double> source, Span<double> destination) => Elementwise<Logarithm>.Apply(source, destination);

    public static void Exp(ReadOnlySpan<double> source, Span<double> destination) => Elementwise<Exponential>.Apply(source, destination);

    /// <summary>For a positive, normal and finite x.</summary>
    [MethodImpl(Inline)]
    public static Lanes LogOfNormal(Lanes x)
    {
        var s = BeginLog(x, out var k);
        return FinishLog(s, k);
    }

    /// <summary>With x = 2ᵏm and m in [√½, √2): s = (m − 1)/(m + 1). A long kernel is quicker if a second loop finishes.</summary>
    [MethodImpl(Inline)]
    public static Lanes BeginLog(Lanes x, out Lanes k)
    {
        // This is k + 1023, which is never negative: AVX2 cannot shift a signed lane.
        var exponent = (x.AsInt64() + Vector512.Create(BitsOfOne - BitsOfRootHalf)) >>> 52;
        var m = (x.AsInt64() - (exponent << 52) + Vector512.Create(BitsOfOne)).AsDouble();
        k = (exponent + Vector512.Create(Rounder).AsInt64()).AsDouble() - (Rounder + 1023);
        return (m - 1) / (m + 1);
    }

    /// <summary>k·ln 2 + 2·atanh s.</summary>
    [MethodImpl(Inline)]
    public static Lanes FinishLog(Lanes s, Lanes k)
    {
        var y = s * s;
        var series = Vector512.Create(2 / 19d)
            .Horner(y, 2 / 17d).Horner(y, 2 / 15d).Horner(y, 2 / 13d).Horner(y, 2 / 11d).Horner(y, 2 / 9d)
            .Horner(y, 2 / 7d).Horner(y, 2 / 5d).Horner(y, 2 / 3d).Horner(y, 2);
        return Vector512.FusedMultiplyAdd(k, Vector512.Create(Ln2High + Ln2Low), s * series);
    }

    /// <summary>
    /// A lower bound on log x, by joining the powers of two with straight lines. It is less than
    /// <see cref="RoughLogError"/> short, for any x from the smallest normal double up.
    /// </summary>
    [MethodImpl(Inline)]
    public static Lanes RoughLog(Lanes x) => ExponentAndFraction(x) * ((Ln2High + Ln2Low) / (1 << 30));

    /// <summary>The same with parabolas, and less than <see cref="NearLogError"/> short.</summary>
    [MethodImpl(Inline)]
    public static Lanes NearLog(Lanes x)
    {
        var power = ExponentAndFraction(x) * (1d / (1 << 30));
        var m = power - Vector512.Floor(power);
        return Vector512.FusedMultiplyAdd(m, m.Horner(Vector512.Create(-0.193), 0.193), power * (Ln2High + Ln2Low));
    }

    /// <summary>The nearest whole numbers, for sizes below 2⁵¹.</summary>
    [MethodImpl(Inline)]
    public static Vector512<long> Round(Lanes x) => (x + Rounder).AsInt64() - Vector512.Create(Rounder).AsInt64();

    /// <summary>sin(πt) for |t| ≤ ½, by its Taylor series.</summary>
    [MethodImpl(Inline)]
    public static Lanes SinPi(Lanes t)
    {
        var x = t * Math.PI;
        var y = x * x;
        return x * Vector512.Create(1 / 51090942171709440000d)
            .Horner(y, -1 / 121645100408832000d).Horner(y, 1 / 355687428096000d).Horner(y, -1 / 1307674368000d)
            .Horner(y, 1 / 6227020800d).Horner(y, -1 / 39916800d).Horner(y, 1 / 362880d).Horner(y, -1 / 5040d)
            .Horner(y, 1 / 120d).Horner(y, -1 / 6d).Horner(y, 1);
    }

    /// <summary>The exponent and 30 bits of the fraction, as a whole number. One is taken off to outweigh rounding.</summary>
    [MethodImpl(Inline)]
    private static Lanes ExponentAndFraction(Lanes x) =>
        ((x.AsInt64() >>> 22) + Vector512.Create(Rounder).AsInt64()).AsDouble() - (Rounder + (1023L << 30) + 1);

    /// <summary>With x = k·ln 2 + r: the Taylor series of exp(r), times 2ᵏ.</summary>
    [MethodImpl(Inline)]
    private static Lanes ExpOfOrdinary(Lanes x)
    {
        var rounded = x.Horner(Vector512.Create(1 / (Ln2High + Ln2Low)), Rounder);
        var k = rounded - Rounder;
        var r = x - k * Ln2High - k * Ln2Low;
        var series = Vector512.Create(1 / 6227020800d)
            .Horner(r, 1 / 479001600d).Horner(r, 1 / 39916800d).Horner(r, 1 / 3628800d).Horner(r, 1 / 362880d)
            .Horner(r, 1 / 40320d).Horner(r, 1 / 5040d).Horner(r, 1 / 720d).Horner(r, 1 / 120d).Horner(r, 1 / 24d)
            .Horner(r, 1 / 6d).Horner(r, 0.5).Horner(r, 1).Horner(r, 1);
        return (series.AsInt64() + (rounded.AsInt64() << 52)).AsDouble();
    }

    [MethodImpl(Inline)]
    private static Lanes Within(Lanes x, double low, double high) =>
        Vector512.GreaterThanOrEqual(x, Vector512.Create(low)) & Vector512.LessThanOrEqual(x, Vector512.Create(high));

    private readonly struct Logarithm : ILaneFunction
    {
        [MethodImpl(Inline)]
        public static Lanes IsOrdinary(Lanes x) => Within(x, SmallestNormal, double.MaxValue);

        [MethodImpl(Inline)]
        public static Lanes OfOrdinary(Lanes x) => LogOfNormal(x);

        public static double OfAny(double x) => Math.Log(x);
    }

    private readonly struct Exponential : ILaneFunction
    {
        [MethodImpl(Inline)]
        public static Lanes IsOrdinary(Lanes x) => Within(x, -708, 709);

        [MethodImpl(Inline)]
        public static Lanes OfOrdinary(Lanes x) => ExpOfOrdinary(x);

        public static double OfAny(double x) => Math.Exp(x);
    }
}
