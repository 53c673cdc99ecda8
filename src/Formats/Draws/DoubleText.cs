using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClassCoupler.Formats.Draws;

/// <summary>
/// The very bytes that .NET writes for a double, several times as fast for the usual sizes: the fewest digits that read back as the
/// same double, and of those the nearest. The idea is that of Giulietti's Schubfach, here in exact integers.
/// </summary>
internal static class DoubleText
{
    /// <summary>The room that a text needs while it is written: a sign, 15 digits, a point and all decimals.</summary>
    public const int Room = 17 + MostDecimals;

    private const int FractionBits = 52, ExponentBias = 1023;

    // These shifts cover 2⁻¹¹ ≤ |x| < 2⁴⁹. There .NET writes no exponent, and at most 19 decimals, which fit in 64 bits.
    private const int LeastShift = 4, GreatestShift = 63, MostDecimals = 19;

    private static readonly uint[] FourDigits = [.. Enumerable.Range(0, 10_000).Select(TextOfFour)];

    private static ReadOnlySpan<long> PowersOfFive =>
    [
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625, 1220703125, 6103515625, 30517578125,
        152587890625, 762939453125, 3814697265625, 19073486328125,
    ];

    /// <returns>The length of the text.</returns>
    public static int Write(double x, Span<byte> text)
    {
        // An atom at 0 fills whole columns.
        var bits = BitConverter.DoubleToUInt64Bits(x);
        if (bits == 0)
        {
            text[0] = (byte)'0';
            return 1;
        }

        if (!TryDigits(bits, out var digits, out var decimals))
            return WriteAsUsual(x, text);

        text[0] = (byte)'-';
        var sign = (int)(bits >> 63);
        var whole = (ulong)(long)Math.Abs(x);
        whole.TryFormat(text[sign..], out var wholeLength, provider: null);
        var point = sign + wholeLength;
        var afterPoint = (digits - whole * PowerOfTen(decimals)) * PowerOfTen(MostDecimals - decimals);
        if (afterPoint == 0)
            return point;

        WriteDecimals(afterPoint, text.Slice(point, 1 + MostDecimals));
        var last = point + decimals;
        while (text[last] == '0')
            last--;
        return last + 1;
    }

    // Inlined, its large stack frame would slow every call.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WriteAsUsual(double x, Span<byte> text)
    {
        Utf8Formatter.TryFormat(x, text, out var length);
        return length;
    }

    /// <summary>Writes 20 digits, of which the first is 0 and makes way for the point.</summary>
    private static void WriteDecimals(ulong decimals, Span<byte> text)
    {
        var (upper, last) = Math.DivRem(decimals, 100_000_000);
        var (first, middle) = Math.DivRem(upper, 100_000_000);
        var fours = MemoryMarshal.Cast<byte, uint>(text);
        fours[0] = FourDigits[first];
        fours[1] = FourDigits[(uint)middle / 10_000];
        fours[2] = FourDigits[(uint)middle % 10_000];
        fours[3] = FourDigits[(uint)last / 10_000];
        fours[4] = FourDigits[(uint)last % 10_000];
        text[0] = (byte)'.';
    }

    private static ulong PowerOfTen(int k) => (ulong)PowersOfFive[k] << k;

    private static uint TextOfFour(int n) => BitConverter.ToUInt32([Digit(n / 1000), Digit(n / 100), Digit(n / 10), Digit(n)]);

    private static byte Digit(int n) => (byte)('0' + n % 10);

    /// <summary>
    /// |x| = m/2^s, and all within half a spacing of it reads back as x. Scaled by 10^k, with k = ⌈s·log₁₀2⌉, the spacing lies between
    /// 1 and 10. So that interval holds the nearest integer, and at most one multiple of 10, which is then shorter than all else in it.
    /// Its ends, (2m ± 1)·5^k/2^(s − k + 1), are never integers.
    /// </summary>
    /// <returns>False outside the range, for a tie, and for a power of 2, whose interval is lopsided.</returns>
    private static bool TryDigits(ulong bits, out ulong digits, out int k)
    {
        var fraction = bits & ((1UL << FractionBits) - 1);
        var s = ExponentBias + FractionBits - (int)((bits << 1) >> (FractionBits + 1));
        digits = 0;
        k = s * 30103 / 100_000 + 1;
        if (fraction == 0 || s is < LeastShift or > GreatestShift)
            return false;

        // |x|·10^k = floor + rest/2^shift, and half the spacing is 5^k/2^shift.
        var m = fraction | (1UL << FractionBits);
        var halfSpacing = PowersOfFive[k];
        var shift = s - k + 1;
        var high = Math.BigMul(2 * m, (ulong)halfSpacing, out var low);
        var floor = (long)((high << (64 - shift)) | (low >> shift));
        var rest = (long)low & ((1L << shift) - 1);

        var greatestInside = floor + ((rest + halfSpacing) >> shift);
        var greatestBelow = floor + ((rest - halfSpacing) >> shift);
        var multipleOfTen = greatestInside / 10 * 10;
        var nearest = floor + (rest >> (shift - 1));
        digits = (ulong)(multipleOfTen > greatestBelow ? multipleOfTen : nearest);
        return rest != 1L << (shift - 1);
    }
}
