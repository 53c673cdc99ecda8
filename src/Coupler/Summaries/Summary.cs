using System.Runtime.InteropServices;

namespace ClassCoupler.Summaries;

/// <summary>
/// What is kept of a range of draws: whole numbers that add, and minima. Its size does not depend on the draws, and
/// merging is exact. A <see cref="SummaryLayout"/> gives the numbers their meaning.
/// </summary>
internal sealed class Summary(long[] sums, double[] minima)
{
    public long[] Sums => sums;

    /// <summary>Maxima stand here negated.</summary>
    public double[] Minima => minima;

    /// <summary>Reads what <see cref="ToBytes"/> wrote, under the same sampler version.</summary>
    public static Summary FromBytes(ReadOnlySpan<byte> bytes)
    {
        var words = MemoryMarshal.Cast<byte, long>(bytes);
        var count = checked((int)words[0]);
        return new Summary(words.Slice(1, count).ToArray(), MemoryMarshal.Cast<long, double>(words[(1 + count)..]).ToArray());
    }

    public byte[] ToBytes() =>
        [.. BitConverter.GetBytes((long)sums.Length), .. MemoryMarshal.AsBytes(sums.AsSpan()), .. MemoryMarshal.AsBytes(minima.AsSpan())];

    /// <summary>Adds the summary of other draws of the same experiment to this one, and returns this one.</summary>
    public Summary Merge(Summary other)
    {
        if (other.Sums.Length != sums.Length || other.Minima.Length != minima.Length)
            throw new SamplingException("Two batches were summarised on different grids, so they cannot be merged.");

        for (var i = 0; i < sums.Length; i++)
            sums[i] += other.Sums[i];
        for (var i = 0; i < minima.Length; i++)
            minima[i] = Math.Min(minima[i], other.Minima[i]);
        return this;
    }
}
