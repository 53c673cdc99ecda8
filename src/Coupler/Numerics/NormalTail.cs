using MathNet.Numerics;

namespace ClassCoupler.Numerics;

/// <summary>The standard normal distribution function Φ, on the log scale and without underflow.</summary>
internal static class NormalTail
{
    private const double FarTail = -6;

    public static double LogCdf(double z) => z switch
    {
        > 0 => Log1p(-0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2)),
        > FarTail => Math.Log(0.5 * SpecialFunctions.Erfc(-z / Constants.Sqrt2)),
        _ => LogMillsRatio(z) - 0.5 * z * z - LogSqrt2Pi,
    };

    /// <summary>log(Φ(z)/φ(z)), by Laplace's continued fraction in the far tail.</summary>
    public static double LogMillsRatio(double z)
    {
        if (!(z <= FarTail))
            return LogCdf(z) + 0.5 * z * z + LogSqrt2Pi;

        var fraction = -z;
        for (var k = 24; k > 0; k--)
            fraction = k / fraction - z;
        return -Math.Log(fraction);
    }
}
