using System.Runtime.Intrinsics;
using ClassCoupler.Numerics;

namespace ClassCoupler.Tests.Numerics;

public sealed class VectorMathTests
{
    private static readonly double[] Special =
        [0, -1, 1, double.Epsilon, double.MaxValue, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    private readonly Random random = new(1);

    /// <summary>CI runs the tests again with wider vectors switched off, and a misspelt switch would go unnoticed.</summary>
    [Fact]
    public void The_runtimes_switches_select_the_narrower_paths()
    {
        var noVectors = Environment.GetEnvironmentVariable("DOTNET_EnableHWIntrinsic") == "0";
        Assert.SkipUnless(noVectors || Environment.GetEnvironmentVariable("DOTNET_EnableAVX512") == "0", "No switch is set.");

        Assert.False(System.Runtime.Intrinsics.X86.Avx512F.IsSupported);
        Assert.Equal(!noVectors, Vector128.IsHardwareAccelerated);
    }

    [Fact]
    public void Log_matches_the_library_over_all_doubles()
    {
        double[] x =
        [
            .. Special, .. Many(() => BitConverter.Int64BitsToDouble(random.NextInt64())), .. Many(() => 2 * random.NextDouble()),
            .. Many(() => 1 + Math.ScaleB(random.NextDouble() - 0.5, -random.Next(53))),
        ];
        var logs = new double[x.Length];
        VectorMath.Log(x, logs);

        AssertWithinUlps(x, Math.Log, logs, 4);
    }

    [Fact]
    public void Exp_matches_the_library_from_underflow_to_overflow()
    {
        double[] x = [.. Special, .. Many(() => 1500 * random.NextDouble() - 750),
            .. Many(() => Math.ScaleB(random.NextDouble() - 0.5, 3 - random.Next(70)))];
        var powers = new double[x.Length];
        VectorMath.Exp(x, powers);

        AssertWithinUlps(x, Math.Exp, powers, 2);
    }

    [Fact]
    public void The_rough_and_near_logs_are_never_above_the_librarys_nor_far_below() => Assert.All(
        Many(() => Math.ScaleB(random.Next(4) switch
        {
            0 => 1,
            1 => Math.BitDecrement(2),
            _ => 1 + random.NextDouble(),
        }, random.Next(-1022, 1024))),
        x =>
        {
            Assert.InRange(Math.Log(x) - VectorMath.RoughLog(Vector512.Create(x))[0], 0, VectorMath.RoughLogError);
            Assert.InRange(Math.Log(x) - VectorMath.NearLog(Vector512.Create(x))[0], 0, VectorMath.NearLogError);
        });

    [Fact]
    public void SinPi_matches_the_library_over_its_half_turn()
    {
        double[] x =
            [-0.5, 0, 0.5, .. Many(() => random.NextDouble() - 0.5), .. Many(() => Math.ScaleB(random.NextDouble(), -random.Next(1, 60)))];

        AssertWithinUlps(x, double.SinPi, [.. x.Select(t => VectorMath.SinPi(Vector512.Create(t))[0])], 5);
    }

    [Fact]
    public void Log1p_and_Expm1_match_the_library_for_small_and_large_arguments()
    {
        double[] x =
            [0, .. Many(() => Math.ScaleB(random.NextDouble() - 0.5, -random.Next(1000))), .. Many(() => 700 * random.NextDouble())];

        AssertWithinUlps(x, MathNet.Numerics.SpecialFunctions.Log1p, [.. x.Select(LogMath.Log1p)], 8);

        // MathNet's Expm1 loses five digits near 2e-5, so the reference is an identity.
        AssertWithinUlps(x, y => 2 * Math.Sinh(y / 2) * Math.Exp(y / 2), [.. x.Select(LogMath.Expm1)], 8);
    }

    private static IEnumerable<double> Many(Func<double> next) => Enumerable.Range(0, 100_000).Select(_ => next());

    private static void AssertWithinUlps(double[] x, Func<double, double> library, double[] actual, int ulps)
    {
        for (var i = 0; i < x.Length; i++)
        {
            var expected = library(x[i]);
            var ulp = Math.BitIncrement(Math.Abs(expected)) - Math.Abs(expected);
            if (!expected.Equals(actual[i]) && !(Math.Abs(actual[i] - expected) <= ulps * ulp))
                Assert.Fail($"At {x[i]}: {actual[i]}, not {expected}");
        }
    }
}
