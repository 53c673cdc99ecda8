namespace ClassCoupler.Summaries;

/// <summary>
/// A sum of doubles with no rounding, held as whole numbers of 32-bit digits over a double's entire range. Such sums
/// add digit by digit, so summaries merge to the same bits in any order and from any split.
/// </summary>
internal static class ExactSum
{
    public const int Length = 68;

    private const int DigitBits = 32;
    private const int LowestExponent = -1074;

    /// <summary>Good for 2³¹ finite terms.</summary>
    public static void Add(Span<long> digits, double term)
    {
        var bits = BitConverter.DoubleToUInt64Bits(Math.Abs(term));
        var exponent = (int)(bits >> 52);
        var mantissa = bits & ((1ul << 52) - 1) | (exponent == 0 ? 0 : 1ul << 52);
        var (digit, shift) = Math.DivRem(Math.Max(exponent - 1, 0), DigitBits);
        var sign = term < 0 ? -1L : 1L;
        digits[digit] += sign * (uint)(mantissa << shift);
        digits[digit + 1] += sign * (uint)(mantissa >> (DigitBits - shift));
        digits[digit + 2] += sign * (uint)(mantissa >> DigitBits >> (DigitBits - shift));
    }

    public static double Value(ReadOnlySpan<long> digits)
    {
        // Carrying to the nearest leaves digits of both signs, so that the highest one dominates and nothing cancels.
        var total = 0d;
        var carry = 0L;
        for (var i = 0; i < Length; i++)
        {
            var digit = digits[i] + carry;
            carry = (digit + (1L << (DigitBits - 1))) >> DigitBits;
            total += Math.ScaleB(digit - (carry << DigitBits), LowestExponent + DigitBits * i);
        }

        return total;
    }
}
