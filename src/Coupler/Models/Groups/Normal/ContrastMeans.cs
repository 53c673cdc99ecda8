using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>The means of one or two groups under a flat prior on their level, given their variance and their contrast.</summary>
internal static class ContrastMeans
{
    /// <summary>Two groups' size-weighted mean is independent of their contrast, and normal about the data's.</summary>
    [MethodImpl(Kernel)]
    public static void Write(NormalData data, Deviates deviates, Span<Lanes> v, Span<Lanes> delta, double[][] columns)
    {
        var samples = data.Samples;
        var first = columns[0].AsSpan().AsLanes();
        if (samples.Length == 1)
        {
            for (var i = 0; i < delta.Length; i++)
                first[i] = delta[i] + data.Hypothesis.NullValue;
            return;
        }

        Span<Lanes> second = columns[1].AsSpan().AsLanes(), normals = deviates.Normal().AsLanes();
        var pool = Pool.Of(samples, [0, 1]);
        for (var i = 0; i < delta.Length; i++)
        {
            var offset = pool.Offset + Vector512.Sqrt(v[i] * (1 / pool.Size)) * normals[i];
            first[i] = pool.Anchor + (offset + delta[i] * (samples[1].N / pool.Size));
            second[i] = pool.Anchor + (offset - delta[i] * (samples[0].N / pool.Size));
        }

        delta.CopyTo(columns[2].AsSpan().AsLanes());
    }
}
