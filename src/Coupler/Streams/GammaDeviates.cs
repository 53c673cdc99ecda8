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

    /// <summary>The deviates of <see cref="Gamma"/>, or quicker values that lie above them by at most <paramref name="excess"/>.</summary>
    [MethodImpl(Kernel)]
    public static Span<double> NearGamma(this Deviates deviates, double shape, out double excess)
    {
        excess = shape == 1 ? VectorMath.NearLogError : 0;
        if (shape != 1)
            return deviates.Gamma(shape);

        var result = deviates.Uniform();
        foreach (ref var lanes in result.AsLanes())
            lanes = -VectorMath.NearLog(lanes);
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
        ReadOnlySpan<Lanes> shape = shapes.AsLanes(), u = deviates.Uniform().AsLanes(), x = deviates.Normal().AsLanes();
        var result = deviates.Scratch();
        var retries = deviates.ReserveSlot();
        for (var doubtful = Attempt(shape, x, u, result.AsLanes()); doubtful != 0; doubtful &= doubtful - 1)
        {
            var vector = (int)ulong.TrailingZeroCount(doubtful);
            for (var failures = Failures(shape[vector], x[vector], u[vector]); failures != 0; failures &= failures - 1)
            {
                var lane = vector * Width + (int)ulong.TrailingZeroCount(failures);
                if (lane < deviates.Count)
                    result[lane] = deviates.Stream(lane, retries).Gamma(shapes[lane]);
            }
        }

        return result;
    }

    /// <summary>Writes each lane's candidate, and returns a bit for each vector in which a squeeze cannot accept them all.</summary>
    /// <remarks>
    /// With y = x/√(9d) and v = (1 + y)³, the test is log U &lt; x²/2 + d(1 − v + log v). The right side is −3d·∫₀ʸ t³/(1 + t) dt, which is
    /// at least −x²y²/12 over min(1, 1 + y). And log U ≤ U − 1. Wherever that accepts, 1 + y is between 0.1 and 5, so rounding moves the
    /// full test by less than 10⁻¹²·d. With that margin the squeeze accepts only what the full test would.
    /// </remarks>
    [MethodImpl(Kernel)]
    private static ulong Attempt(ReadOnlySpan<Lanes> shape, ReadOnlySpan<Lanes> x, ReadOnlySpan<Lanes> u, Span<Lanes> candidates)
    {
        var doubtful = 0ul;
        for (var i = 0; i < candidates.Length; i++)
        {
            var d = shape[i] - 1 / 3d;
            var y = x[i] / Vector512.Sqrt(d * 9);
            candidates[i] = Cube(y) * d;
            var xy = x[i] * y;
            var room = (1 - u[i]) * Vector512.MinNative(1 + y, Lanes.One);
            var isSure = Vector512.GreaterThan(room, xy * xy * (1 / 12d) + d * 1e-12).ExtractMostSignificantBits();
            doubtful |= (isSure == AllLanes ? 0ul : 1) << i;
        }

        return doubtful;
    }

    /// <summary>The mask of the lanes that the full test rejects.</summary>
    [MethodImpl(Kernel)]
    private static ulong Failures(Lanes shape, Lanes x, Lanes u)
    {
        var d = shape - 1 / 3d;
        var v = Cube(x / Vector512.Sqrt(d * 9));
        var accepted = Vector512.LessThan(VectorMath.LogOfNormal(u), x * x * 0.5 + d * (1 - v + VectorMath.LogOfNormal(v)));
        return accepted.ExtractMostSignificantBits() ^ AllLanes;
    }

    [MethodImpl(Inline)]
    private static Lanes Cube(Lanes y)
    {
        var root = 1 + y;
        return Vector512.MaxNative(root * root * root, Vector512.Create(1e-300));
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
