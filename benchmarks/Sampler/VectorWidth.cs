using System.Runtime.Intrinsics;

namespace ClassCoupler.Benchmarks;

/// <summary>A width of vectors, and the runtime's setting that makes a child process use it.</summary>
internal sealed record VectorWidth(string Name, params string[] Settings)
{
    public static VectorWidth Own { get; } =
        new(Vector512.IsHardwareAccelerated ? "512-bit" : Vector256.IsHardwareAccelerated ? "256-bit" : "128-bit");

    /// <summary>A machine with AVX-512 can stand in for one without.</summary>
    public static VectorWidth[] All { get; } = Vector512.IsHardwareAccelerated ? [Own, new("256-bit", "DOTNET_EnableAVX512=0")] : [Own];

    public string[] Of(params string[] command) => ["env", .. Settings, .. command];
}
