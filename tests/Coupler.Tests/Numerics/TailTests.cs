using ClassCoupler.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Numerics;

/// <summary>Values beyond MathNet's reach are from mpmath.</summary>
public sealed class TailTests
{
    [Theory]
    [InlineData(-1e6, -500000000014.73445)]
    [InlineData(-40, -804.60844201375379)]
    [InlineData(-6.5, -23.938149495161839)]
    [InlineData(-5.5, -17.779376352625261)]
    [InlineData(-1, -1.8410216450092635)]
    [InlineData(3, -0.0013508099647481938)]
    [InlineData(9, -1.1285884059538406e-19)]
    public void The_normal_tail_keeps_its_digits(double z, double logCdf) => Assert.Equal(1, NormalTail.LogCdf(z) / logCdf, 1e-13);

    [Theory]
    [InlineData(1, 0.3, 0.40722642092225766)]
    [InlineData(2, 0, 0.5)]
    [InlineData(2, 1e6, 3.5355339059309699e-7)]
    [InlineData(99, 10.798, 0.03655032013621674)]
    [InlineData(1000, 40, 0.0099648560359728819)]
    [InlineData(1e9, 2, 0.1681020012119143)]
    [InlineData(1e9, 1e6, 3.9894228030129817e-7)]
    public void The_Student_tail_keeps_its_digits(double nu, double t, double scaled)
    {
        Assert.Equal(1, StudentTail.Scaled(nu, t / Math.Sqrt(nu)) / scaled, 1e-11);
        Assert.Equal(1, StudentTail.ScaledFor(nu)(t / Math.Sqrt(nu)) / scaled, 1e-11);
    }

    [Fact]
    public void Both_forms_of_the_Student_tail_agree_well_within_the_margin()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 20_000; trial++)
        {
            var nu = Math.Round(3 * Math.Pow(1e10, Math.Pow(random.NextDouble(), 3)));
            var tangent = Math.Exp(40 * Math.Pow(2 * random.NextDouble() - 1, 5)) / Math.Sqrt(nu);
            Assert.Equal(1, StudentTail.ScaledFor(nu)(tangent) / StudentTail.Scaled(nu, tangent), 1e-12);
        }
    }

    [Fact]
    public void The_Student_tail_matches_the_library_where_that_is_right()
    {
        foreach (var nu in Enumerable.Range(1, 120))
        {
            foreach (var t in (double[])[0, 0.01, 0.5, 1, 2, 4, 8])
            {
                var tail = StudentTail.Scaled(nu, t / Math.Sqrt(nu)) * Math.Pow(1 + t * t / nu, -(nu - 1) / 2d);
                Assert.Equal(1, tail / StudentT.CDF(0, 1, nu, -t), 1e-10);
            }
        }
    }

    [Fact]
    public void The_binomial_tail_matches_the_library_and_at_a_billion_trials_the_normal()
    {
        foreach (var p in (double[])[1e-3, 0.3, 0.97])
        {
            for (var count = 0; count <= 200; count++)
                Assert.Equal(Binomial.CDF(p, 200, count), BinomialTail.AtMost(count, 200, Math.Log(p / (1 - p))), 1e-11);
        }

        Assert.Equal(1, BinomialTail.AtMost(499_950_000, 1_000_000_000, 0) / Normal.CDF(5e8, Math.Sqrt(2.5e8), 499_950_000.5), 1e-4);
    }

    [Fact]
    public void The_log_gamma_remainder_matches_the_library()
    {
        for (var a = 1e-3; a < 1e4; a *= 1.1)
            Assert.Equal(SpecialFunctions.GammaLn(a) - (a * Math.Log(a) - a), LogMath.LogGammaRemainder(a), 1e-13 * Math.Max(10, a));
    }
}
