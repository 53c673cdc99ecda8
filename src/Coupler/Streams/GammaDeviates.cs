using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Streams;

/// <summary>Gamma deviates of unit scale, by Marsaglia and Tsang's method (2000).</summary>
internal static class GammaDeviates
{
    /// <summary>A deviate underflows to 0 when the shape is tiny; <see cref="LogGamma(Deviates, double)"/> does not.</summary>
    public static Span<double> Gamma(this Deviates deviates, double shape)
    {
        if (shape == 1)
            return Exponential(deviates);
        if (shape > 1)
            return deviates.GammaFromOne(deviates.Constant(shape));

        var result = deviates.LogGamma(shape);
        VectorMath.Exp(result, result);
        return result;
    }

    public static Span<double> LogGamma(this Deviates deviates, double shape) => deviates.LogGamma(deviates.Constant(shape));

    /// <summary>For any shapes: a deviate of shape a is one of shape a + 1 times U^(1/a).</summary>
    [MethodImpl(Kernel)]
    public static Span<double> LogGamma(this Deviates deviates, ReadOnlySpan<double> shapes)
    {
        var raised = deviates.Scratch();
        for (var i = 0; i < raised.AsLanes().Length; i++)
            raised.AsLanes()[i] = shapes.AsLanes()[i] + 1;

        Span<double> result = deviates.GammaFromOne(raised), logU = deviates.Uniform();
        VectorMath.Log(result, result);
        VectorMath.Log(logU, logU);
        for (var i = 0; i < result.AsLanes().Length; i++)
            result.AsLanes()[i] += logU.AsLanes()[i] / shapes.AsLanes()[i];
        return result;
    }

    /// <summary>For shapes of at least 1. All lanes make the first attempt together; the few that fail go on alone.</summary>
    [MethodImpl(Kernel)]
    public static Span<double> GammaFromOne(this Deviates deviates, ReadOnlySpan<double> shapes)
    {
        Span<double> logU = deviates.Uniform(), result = deviates.Scratch(), logV = deviates.Scratch();
        Span<Lanes> x = deviates.Normal().AsLanes(), v = result.AsLanes();
        var shape = shapes.AsLanes();
        for (var i = 0; i < v.Length; i++)
        {
            var root = 1 + x[i] / Vector512.Sqrt((shape[i] - 1 / 3d) * 9);
            v[i] = Vector512.MaxNative(root * root * root, Vector512.Create(1e-300));
        }

        VectorMath.Log(logU, logU);
        VectorMath.Log(result, logV);
        var retries = deviates.ReserveSlot();
        for (var i = 0; i < v.Length; i++)
        {
            var d = shape[i] - 1 / 3d;
            var accepted = Vector512.LessThan(logU.AsLanes()[i], x[i] * x[i] * 0.5 + d * (1 - v[i] + logV.AsLanes()[i]));
            v[i] *= d;
            for (var failed = ~accepted.ExtractMostSignificantBits() & 0xFF; failed != 0; failed &= failed - 1)
            {
                var lane = i * Width + (int)ulong.TrailingZeroCount(failed);
                if (lane < deviates.Count)
                    result[lane] = deviates.Stream(lane, retries).Gamma(shapes[lane]);
            }
        }

        return result;
    }

    [MethodImpl(Kernel)]
    private static Span<double> Exponential(Deviates deviates)
    {
        var result = deviates.Uniform();
        VectorMath.Log(result, result);
        foreach (ref var lanes in result.AsLanes())
            lanes = -lanes;
        return result;
    }
}
