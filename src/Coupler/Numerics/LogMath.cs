using MathNet.Numerics;

namespace ClassCoupler.Numerics;

/// <summary>Scalar arithmetic on the log scale.</summary>
internal static class LogMath
{
    public const double LogSqrt2Pi = 0.9189385332046728;

    /// <summary>log(1 + x), by Kahan's correction; <see cref="double.LogP1"/> loses a small x.</summary>
    public static double Log1p(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : sum > 1e17 ? Math.Log(sum) : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary><see cref="Math.Exp"/>, but for its slow way of reporting that a result is out of range.</summary>
    public static double Exp(double x) => x < -750 ? 0 : x > 710 ? double.PositiveInfinity : Math.Exp(x);

    /// <summary>eˣ − 1, by Kahan's correction.</summary>
    public static double Expm1(double x)
    {
        var power = Exp(x);
        return power == 1 ? x : Math.Abs(x) > 1 ? power - 1 : (power - 1) * (x / Math.Log(power));
    }

    /// <summary>log(1 + eˣ).</summary>
    public static double Softplus(double x) => Math.Max(x, 0) + Log1p(Math.Exp(-Math.Abs(x)));

    public static double Logistic(double x) => x > 0 ? 1 / (1 + Math.Exp(-x)) : Math.Exp(x) / (1 + Math.Exp(x));

    /// <summary>NaN if any value is.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        var largest = double.NegativeInfinity;
        foreach (var value in values)
            largest = Math.Max(largest, value);
        return largest;
    }

    public static double LogSumExp(ReadOnlySpan<double> logs)
    {
        var largest = Largest(logs);
        if (!double.IsFinite(largest))
            return largest;

        var sum = 0d;
        foreach (var log in logs)
            sum += Exp(log - largest);
        return largest + Math.Log(sum);
    }

    /// <summary>log Γ(a) − (a·log a − a): what is left of log Γ once the terms that grow with a have cancelled.</summary>
    public static double LogGammaRemainder(double a)
    {
        if (a < 20)
            return SpecialFunctions.GammaLn(a) - (a * Math.Log(a) - a);

        var y = 1 / (a * a);
        return LogSqrt2Pi - 0.5 * Math.Log(a) + (1 / 12d - y * (1 / 360d - y * (1 / 1260d - y / 1680))) / a;
    }

    public static double Square(double x) => x * x;
}
