using System.Globalization;
using System.Text;
using ClassCoupler.Formats.Draws;

namespace ClassCoupler.Tests.Draws;

/// <summary>.NET's own text is the reference.</summary>
public sealed class DoubleTextTests
{
    private const int Cases = 200_000;

    private readonly Random random = new(1);

    [Fact]
    public void Any_bits_are_written_alike() => AssertAlike(() => BitConverter.Int64BitsToDouble(random.NextInt64()));

    [Fact]
    public void Values_in_and_around_the_fast_range_are_written_alike() =>
        AssertAlike(() => Math.ScaleB(1 + random.NextDouble(), random.Next(-14, 53)));

    [Fact]
    public void Short_decimals_are_written_alike() =>
        AssertAlike(() => random.NextInt64(1L << random.Next(1, 54)) / Math.Pow(10, random.Next(20)));

    /// <summary>These end in a 5, and so may lie halfway between two shortest texts.</summary>
    [Fact]
    public void Short_binary_fractions_are_written_alike() =>
        AssertAlike(() => Math.ScaleB(random.NextInt64(1L << random.Next(1, 54)), -random.Next(30)));

    [Fact]
    public void Powers_and_extremes_are_written_alike()
    {
        var powers = Enumerable.Range(-70, 141).SelectMany(power => (double[])[Math.Pow(2, power), Math.Pow(10, power)]);
        foreach (var x in powers.Concat([0, double.Epsilon, double.MaxValue, double.PositiveInfinity, double.NaN]))
            AssertAlikeAround(x);
    }

    private static void AssertAlike(Func<double> next)
    {
        for (var i = 0; i < Cases; i++)
            AssertAlikeAround(next());
    }

    private static void AssertAlikeAround(double centre)
    {
        Span<byte> text = stackalloc byte[DoubleText.Room];
        foreach (var x in (ReadOnlySpan<double>)[centre, -centre, Math.BitDecrement(centre), Math.BitIncrement(centre)])
        {
            var expected = x.ToString(CultureInfo.InvariantCulture);
            var written = text[..DoubleText.Write(x, text)];
            if (!Ascii.Equals(written, expected))
                Assert.Fail($"{expected} was written as {Encoding.ASCII.GetString(written)}.");
        }
    }
}
