using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>A mean for each lane of a padded row, in the two parts of a <see cref="Conditional"/>.</summary>
internal readonly ref struct MeanRow(Span<double> anchors, Span<double> offsets)
{
    public Span<Lanes> Anchors { get; } = anchors.AsLanes();

    public Span<Lanes> Offsets { get; } = offsets.AsLanes();

    /// <summary>Overwrites the lanes of the chunk's draws in the null, and returns this row.</summary>
    [MethodImpl(Kernel)]
    public MeanRow UnlessNull(DrawChunk chunk, MeanRow underNull)
    {
        for (var i = 0; i < Anchors.Length; i++)
        {
            var isNull = chunk.InNull(i);
            Anchors[i] = Vector512.ConditionalSelect(isNull, underNull.Anchors[i], Anchors[i]);
            Offsets[i] = Vector512.ConditionalSelect(isNull, underNull.Offsets[i], Offsets[i]);
        }

        return this;
    }

    [MethodImpl(Kernel)]
    public void WriteValues(Span<double> destination)
    {
        var values = destination.AsLanes();
        for (var i = 0; i < Anchors.Length; i++)
            values[i] = Anchors[i] + Offsets[i];
    }

    [MethodImpl(Kernel)]
    public void WriteDifferences(MeanRow other, Span<double> destination)
    {
        var differences = destination.AsLanes();
        for (var i = 0; i < Anchors.Length; i++)
            differences[i] = Anchors[i] - other.Anchors[i] + (Offsets[i] - other.Offsets[i]);
    }
}
