using System.Buffers.Text;

namespace ClassCoupler.Formats.Draws;

/// <summary>
/// The very bytes that .NET writes for a double, several times as fast for the usual sizes: the fewest digits that read back as the
/// same double, and of those the nearest. The idea is that of Giulietti's Schubfach, here in exact integers.
/// </summary>
internal static class DoubleText
{
    private const int FractionBits = 52, ExponentBias = 1023;

    // These shifts cover 2⁻¹¹ ≤ |x| < 2⁴⁹. There .NET writes no exponent, and 10^k fits in 64 bits.
    private const int LeastShift = 4, GreatestShift = 63;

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
        {
            Utf8Formatter.TryFormat(x, text, out var written);
            return written;
        }

        text[0] = (byte)'-';
        var sign = (int)(bits >> 63);
        var whole = (ulong)(long)Math.Abs(x);
        whole.TryFormat(text[sign..], out var wholeLength, provider: null);

        // A 1 before the decimals keeps their leading zeros, and then makes way for the point.
        var point = sign + wholeLength;
        var one = (ulong)PowersOfFive[decimals] << decimals;
        (one + (digits - whole * one)).TryFormat(text[point..], out _, provider: null);
        text[point] = (byte)'.';

        var last = point + decimals;
        while (text[last] == '0')
            last--;
        return last == point ? point : last + 1;
    }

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
