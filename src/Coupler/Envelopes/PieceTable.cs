using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Envelopes;

/// <summary>
/// <see cref="Envelope.Draw"/> for a row of lanes, each in the envelope of its own class. The columns of all their alias tables lie
/// side by side, with the pieces written into them, so that a lane takes one look-up.
/// </summary>
internal sealed class PieceTable
{
    private readonly double[] lengths, starts, keptEnds;

    // Two for each column: its own piece, and its alias.
    private readonly (Ramp Ramp, double Squeeze)[] choices;

    public PieceTable(Envelope[] byClass)
    {
        Envelopes = byClass;
        lengths = new double[byClass.Length];
        starts = new double[byClass.Length];
        var count = 0;
        for (var j = 0; j < byClass.Length; j++)
        {
            (starts[j], lengths[j]) = (count, byClass[j].Pieces.Count);
            count += byClass[j].Pieces.Count;
        }

        keptEnds = new double[count];
        choices = new (Ramp, double)[2 * count];
        var column = 0;
        foreach (var envelope in byClass)
        {
            for (var i = 0; i < envelope.Pieces.Count; i++, column++)
            {
                (keptEnds[column], var own, var alias) = envelope.Column(i);
                choices[2 * column] = (own.Ramp, own.Squeeze);
                choices[2 * column + 1] = (alias.Ramp, alias.Squeeze);
            }
        }
    }

    public Envelope[] Envelopes { get; }

    /// <summary>Writes each lane's point, in the piece that its pick selects, and multiplies its squeeze by that piece's.</summary>
    [MethodImpl(Kernel)]
    public void Draw(Deviates deviates, int[] classes, ReadOnlySpan<double> picks, Span<double> x, Span<double> squeezes)
    {
        Span<double> fall = deviates.Uniform(), positions = deviates.Scratch(), columns = deviates.Scratch();
        Rows.ByClass(lengths, classes, positions);
        Rows.ByClass(starts, classes, columns);
        FindColumns(picks.AsLanes(), positions.AsLanes(), columns.AsLanes());

        // Each lane's position and column are read before its share and squeeze take their places.
        Span<double> reaches = deviates.Scratch(), shares = positions, ofPieces = columns;
        LookUp(positions, MemoryMarshal.Cast<double, long>(columns), x, reaches, shares, ofPieces);
        Rows.Multiply(squeezes, ofPieces);
        Place(x.AsLanes(), reaches.AsLanes(), shares.AsLanes(), fall);
        x[deviates.Count..fall.Length].Clear();
    }

    /// <summary>Turns the tables' lengths into positions within them, and their starts into columns, as whole numbers.</summary>
    [MethodImpl(Kernel)]
    private static void FindColumns(ReadOnlySpan<Lanes> picks, Span<Lanes> positions, Span<Lanes> columns)
    {
        for (var i = 0; i < positions.Length; i++)
        {
            var position = positions[i] *= picks[i];
            columns[i] = VectorMath.Round(columns[i] + Vector512.Floor(position)).AsDouble();
        }
    }

    /// <summary><see cref="Ramp.Point"/>, from the anchors. It overwrites the uniforms.</summary>
    [MethodImpl(Kernel)]
    private static void Place(Span<Lanes> points, ReadOnlySpan<Lanes> reaches, ReadOnlySpan<Lanes> shares, Span<double> uniforms)
    {
        var falls = uniforms.AsLanes();
        for (var i = 0; i < falls.Length; i++)
            falls[i] = 1 - falls[i] * shares[i];
        VectorMath.Log(uniforms, uniforms);
        for (var i = 0; i < falls.Length; i++)
            points[i] += reaches[i] * falls[i];
    }

    [MethodImpl(Kernel)]
    private void LookUp(
        ReadOnlySpan<double> positions, ReadOnlySpan<long> columns, Span<double> anchors, Span<double> reaches, Span<double> shares,
        Span<double> squeezes)
    {
        // Equal lengths spare the loop its bounds checks.
        var count = positions.Length;
        columns = columns[..count];
        anchors = anchors[..count];
        reaches = reaches[..count];
        shares = shares[..count];
        squeezes = squeezes[..count];
        var (ends, all) = (keptEnds, choices);
        for (var lane = 0; lane < count; lane++)
        {
            var column = (int)columns[lane];
            ref readonly var choice = ref all[2 * column + (positions[lane] >= ends[column] ? 1 : 0)];
            anchors[lane] = choice.Ramp.Anchor;
            reaches[lane] = choice.Ramp.Reach;
            shares[lane] = choice.Ramp.Share;
            squeezes[lane] = choice.Squeeze;
        }
    }
}
