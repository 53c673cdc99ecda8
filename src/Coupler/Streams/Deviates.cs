using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Streams;

/// <summary>
/// Random numbers for a row of lanes, each lane standing at one time step of one draw. A lane's k-th deviate depends on
/// the key, the draw, the step and k alone, so callers must ask for deviates in an order that no lane's values affect.
/// Spans are padded to whole vectors and last until the next move. One instance serves one thread.
/// </summary>
/// <remarks>The generator's counter is (step, draw, position within a slot, purpose and slot).</remarks>
internal sealed class Deviates(StreamKey key)
{
    public const int Capacity = 512;

    private const uint PilotBit = 1u << 31, ScalarBit = 1u << 30, CompletionBit = 1u << 29, RouteBit = 1u << 28;

    private readonly int[] steps = new int[Capacity], draws = new int[Capacity];
    private readonly PhiloxLanes generator = new(key.Seed);
    private readonly ScratchRows rows = new(Capacity);
    private uint purpose, nextSlot;
    private int acceptanceRow, spareUniformRow, spareRadiusRow, spareAngleRow;

    /// <summary>The number of lanes in use.</summary>
    public int Count { get; private set; }

    /// <summary>Each lane's U, the one uniform that decides its time step for every state.</summary>
    public Span<double> Acceptance => Row(acceptanceRow);

    /// <summary>Puts the lanes at time steps of one draw.</summary>
    public void MoveToSteps(long draw, ReadOnlySpan<int> stepOfLane) => Move(draw, drawStride: 0, stepOfLane);

    /// <summary>Puts the lanes at consecutive draws, each at its own time step.</summary>
    public void MoveToDraws(long firstDraw, ReadOnlySpan<int> stepOfLane) => Move(firstDraw, drawStride: 1, stepOfLane);

    /// <summary>Turns to the deviates that complete surviving points. They belong to the draws, not to a time step.</summary>
    public void MoveToCompletion(long firstDraw, int count)
    {
        Restart(CompletionBit, firstDraw, drawStride: 1, count);
        Array.Clear(steps, 0, Padded(Count));
    }

    /// <summary>
    /// Ends the life of every span handed out so far, so that a completion with many parameters reuses a few rows. No deviate comes
    /// twice, but a spare row of them is dropped.
    /// </summary>
    public void Recycle()
    {
        rows.ReleaseAll();
        spareUniformRow = spareRadiusRow = -1;
    }

    /// <summary>A row to compute in, with arbitrary contents.</summary>
    public Span<double> Scratch() => Row(rows.Take());

    public Span<double> Constant(double value)
    {
        var row = Scratch();
        row.SetTo(value);
        return row;
    }

    public Span<double> Uniform()
    {
        if (spareUniformRow >= 0)
            return Row(UseUp(ref spareUniformRow));

        var first = Scratch();
        spareUniformRow = rows.Take();
        Generate(purpose | ReserveSlot(), first, Row(spareUniformRow));
        return first;
    }

    /// <summary>Fills two rows from <see cref="Scratch"/>, for a caller that needs far more uniforms than there is room for.</summary>
    public void FillUniform(Span<double> first, Span<double> second) => Generate(purpose | ReserveSlot(), first, second);

    /// <summary>The uniform that picks each class's destination, apart from the model's deviates.</summary>
    public Span<double> Route()
    {
        var first = Scratch();
        Generate(purpose | RouteBit, first, Scratch());
        return first;
    }

    /// <summary>Standard normal deviates by the Box-Muller transform, which gives two rows for two rows of uniforms.</summary>
    [MethodImpl(Kernel)]
    public Span<double> Normal()
    {
        var result = Scratch();
        var normals = result.AsLanes();
        if (spareRadiusRow >= 0)
        {
            var spareRadii = Row(UseUp(ref spareRadiusRow)).AsLanes();
            var spareAngles = Row(spareAngleRow).AsLanes();
            for (var i = 0; i < normals.Length; i++)
            {
                var turn = spareAngles[i] * 2 - 1;
                var folded = 0.5 - Vector512.Abs(Vector512.Abs(turn) - 0.5);
                normals[i] = spareRadii[i] * VectorMath.SinPi(Vector512.CopySign(folded, turn));
            }

            return result;
        }

        spareRadiusRow = rows.Take();
        spareAngleRow = rows.Take();
        Span<double> radius = Row(spareRadiusRow), angle = Row(spareAngleRow);
        Generate(purpose | ReserveSlot(), radius, angle);
        VectorMath.Log(radius, radius);
        Span<Lanes> radii = radius.AsLanes(), angles = angle.AsLanes();
        for (var i = 0; i < normals.Length; i++)
        {
            radii[i] = Vector512.Sqrt(radii[i] * -2);
            normals[i] = radii[i] * VectorMath.SinPi(0.5 - Vector512.Abs(angles[i] * 2 - 1));
        }

        return result;
    }

    /// <summary>Sets aside, in every lane, the first of <paramref name="count"/> streams for <see cref="Stream"/>.</summary>
    public uint ReserveSlot(int count = 1)
    {
        var first = nextSlot;
        nextSlot += (uint)count;
        return first;
    }

    /// <summary>One lane's own stream, for work that takes an unknown number of deviates.</summary>
    public ScalarStream Stream(int lane, uint slot) =>
        new(key.Seed, (uint)steps[lane], (uint)draws[lane], purpose | ScalarBit | slot);

    private static int UseUp(ref int spare)
    {
        var row = spare;
        spare = -1;
        return row;
    }

    [MethodImpl(Inline)]
    private Span<double> Row(int index) => rows.Get(index, Padded(Count));

    [MethodImpl(Kernel)]
    private void Move(long firstDraw, int drawStride, ReadOnlySpan<int> stepOfLane)
    {
        Restart(0, firstDraw, drawStride, stepOfLane.Length);
        stepOfLane.CopyTo(steps);
        acceptanceRow = rows.Take();
        spareUniformRow = rows.Take();
        Generate(purpose | ReserveSlot(), Acceptance, Row(spareUniformRow));
    }

    [MethodImpl(Kernel)]
    private void Restart(uint purposeBit, long firstDraw, int drawStride, int count)
    {
        Count = count;
        Vector256<int> next = Vector256.CreateSequence((int)firstDraw, drawStride), stride = Vector256.Create(drawStride * Width);
        foreach (ref var words in MemoryMarshal.Cast<int, Vector256<int>>(draws.AsSpan(0, Padded(count))))
        {
            words = next;
            next += stride;
        }

        Recycle();
        purpose = purposeBit | (key.IsPilot ? PilotBit : 0);
        nextSlot = 0;
    }

    private void Generate(uint slot, Span<double> first, Span<double> second) => generator.Uniforms(steps, draws, slot, first, second);
}
