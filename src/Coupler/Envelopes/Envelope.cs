using System.Runtime.CompilerServices;

namespace ClassCoupler.Envelopes;

/// <summary>A bound on a density of one coordinate, from which candidates can be drawn.</summary>
internal sealed class Envelope
{
    private readonly ILogDensity? density;
    private readonly Piece[] pieces;
    private readonly AliasTable table;

    public Envelope(ILogDensity? density, Piece[] pieces, double[] knots, TrackedSum logMass)
    {
        this.density = density;
        this.pieces = pieces;
        Knots = knots;
        LogMass = logMass;
        var logMasses = Array.ConvertAll(pieces, piece => piece.LogHeight + piece.Ramp.LogMass);
        table = new AliasTable(logMasses);
        LogBound = LogSumExp(logMasses);
    }

    /// <summary>For a class that does not use the coordinate: any candidate will do, and weighs 1.</summary>
    public static Envelope None { get; } = new(null, [new Piece(new Ramp(0, 1, 1), 0, Squeeze: 1)], [], 0);

    public IReadOnlyList<Piece> Pieces => pieces;

    /// <summary>Where the pieces meet: piece i lies between knots i − 1 and i.</summary>
    public double[] Knots { get; }

    /// <summary>The log of the density's mass.</summary>
    public TrackedSum LogMass { get; }

    /// <summary>The log of the envelope's mass.</summary>
    public double LogBound { get; }

    [MethodImpl(Inline)]
    public ref readonly Piece Pick(double uniform) => ref pieces[table.Pick(uniform)];

    /// <summary>A column of the alias table by which <see cref="Pick"/> picks.</summary>
    public (double KeptEnd, Piece Own, Piece Alias) Column(int i) => (table[i].KeptEnd, pieces[i], pieces[table[i].Alias]);

    public double Draw(ref ScalarStream stream) => Pick(stream.Uniform()).Ramp.Point(stream.Uniform());

    public int PieceAt(double x)
    {
        var index = Array.BinarySearch(Knots, x);
        return index < 0 ? ~index : index;
    }

    /// <summary>The log of the normalised density with which <see cref="Draw"/> gives x.</summary>
    public double LogCandidateDensity(double x) => pieces[PieceAt(x)].LogAt(x) - LogBound;

    /// <summary>The log of the density over the envelope, at a point of the given piece: at most 0.</summary>
    public double LogRatio(in Piece piece, double x) =>
        density is null ? 0 : density.At(x).Value - piece.LogAt(x);
}
