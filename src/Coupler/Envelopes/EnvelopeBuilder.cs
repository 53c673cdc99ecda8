using System.Runtime.InteropServices;

namespace ClassCoupler.Envelopes;

/// <summary>
/// Builds a piecewise exponential bound on a density: chords raised by their proven bulge, and two whole tails.
/// It splits the chords with the most slack until the mass above is within a tolerance of the mass below, so it finds
/// every peak, at a cost that hardly depends on how sharp they are.
/// </summary>
internal sealed class EnvelopeBuilder
{
    private const int MostChords = 20_000;
    private const double TailGrowth = 1.5;

    private readonly ILogDensity density;
    private readonly Fineness fineness;
    private readonly Interval support;
    private readonly List<Chord> chords;
    private double[] scratch = [];
    private double logMassBelow = double.MaxValue;

    private EnvelopeBuilder(ILogDensity density, Fineness fineness, Interval support)
    {
        this.density = density;
        this.fineness = fineness;
        this.support = support;
        chords = [new Chord(density, Knot.At(density, support.Nearest(-1)), Knot.At(density, support.Nearest(1)))];
    }

    /// <param name="density">What to bound and integrate.</param>
    /// <param name="fineness">How closely.</param>
    /// <param name="nodes">If given, it gets the quadrature's points, with weights in proportion to their parts of the mass.</param>
    /// <exception cref="RefusalException">The density's magnitudes cannot be handled.</exception>
    public static Envelope Build(ILogDensity density, Fineness fineness, List<(double X, double Weight)>? nodes = null) =>
        Build(density, fineness, Interval.Line, nodes);

    /// <summary>For the density cut to an interval that holds 0.</summary>
    /// <exception cref="RefusalException">The density's magnitudes cannot be handled.</exception>
    public static Envelope Build(ILogDensity density, Fineness fineness, Interval support, List<(double X, double Weight)>? nodes = null)
    {
        var builder = Refined(density, fineness, support);
        Piece[] pieces = [.. builder.TailIfAny(-1), .. builder.chords.ConvertAll(chord => chord.ToPiece()), .. builder.TailIfAny(1)];
        double[] ends = [builder.End(-1).X, .. builder.chords.ConvertAll(chord => chord.High.X)];
        var knots = Array.FindAll(ends, x => x > support.Low && x < support.High);
        return new Envelope(density, pieces, knots, builder.Integrate(nodes));
    }

    /// <summary>The envelope's <see cref="Envelope.LogMass"/> alone.</summary>
    /// <exception cref="RefusalException">The density's magnitudes cannot be handled.</exception>
    public static TrackedSum LogMass(ILogDensity density, Fineness fineness) =>
        Refined(density, fineness, Interval.Line).Integrate(nodes: null);

    private static EnvelopeBuilder Refined(ILogDensity density, Fineness fineness, Interval support)
    {
        var builder = new EnvelopeBuilder(density, fineness, support);

        // The first time no mass is known, so any tail will do once it is proven.
        for (var pass = 0; pass < 2; pass++)
        {
            builder.Extend();
            builder.Refine();
        }

        return builder;
    }

    private Knot End(int direction) => direction < 0 ? chords[0].Low : chords[^1].High;

    private double RoomBeyond(int direction) => Math.Abs(support.End(direction) - End(direction).X);

    private Piece[] TailIfAny(int direction) => RoomBeyond(direction) > 0 ? [TailPiece(direction)] : [];

    private Piece TailPiece(int direction)
    {
        var end = End(direction);
        return density.Beyond(end.X, direction).ToPiece(end, direction, RoomBeyond(direction));
    }

    /// <summary>Adds chords until each tail is proven, and negligible beside the mass found so far.</summary>
    private void Extend()
    {
        foreach (var direction in (ReadOnlySpan<int>)[-1, 1])
        {
            for (var step = 1d; RoomBeyond(direction) > 0 && !IsNegligible(TailPiece(direction)); step *= TailGrowth)
            {
                var end = End(direction);
                var next = Knot.At(density, support.Nearest(end.X + direction * Math.Max(step, 1e-6 * Math.Abs(end.X))));
                var chord = direction < 0 ? new Chord(density, next, end) : new Chord(density, end, next);
                chords.Insert(direction < 0 ? 0 : chords.Count, chord);

                // The mass may lie out here, and the tail must be judged against it or the search would run on.
                if (chord.LogMass + chord.Bulge > logMassBelow)
                    Refine();
            }
        }
    }

    private bool IsNegligible(Piece tail) => tail.LogHeight + tail.Ramp.LogMass <= logMassBelow + fineness.LogNegligible;

    private void Refine()
    {
        while (true)
        {
            var count = chords.Count;
            if (scratch.Length < count)
                scratch = new double[2 * count];
            for (var i = 0; i < count; i++)
                scratch[i] = chords[i].LogMass - chords[i].Bulge;
            logMassBelow = LogSumExp(scratch.AsSpan(0, count));

            var total = 0d;
            List<int> loose = [];
            for (var i = 0; i < count; i++)
            {
                var slack = Exp(chords[i].LogMass - logMassBelow + chords[i].Bulge) * Math.Min(1, 2 * chords[i].Bulge);
                total += slack;
                if (slack * count >= fineness.Tolerance)
                    loose.Add(i);
            }

            if (total <= fineness.Tolerance)
                return;
            if (count > MostChords || double.IsNaN(total))
                throw Magnitudes.PriorTooFar();
            Split(loose, makesKnots: true);
        }
    }

    /// <summary>Puts their halves in the place of the chords at the given rising indices.</summary>
    private void Split(List<int> indices, bool makesKnots)
    {
        (density as ICostlyDensity)?.Prepare(indices.ConvertAll(i => chords[i].Middle), makesKnots);

        // From the right, so that each chord moves once.
        var end = chords.Count;
        CollectionsMarshal.SetCount(chords, end + indices.Count);
        var all = CollectionsMarshal.AsSpan(chords);
        for (var before = indices.Count - 1; before >= 0; before--)
        {
            var i = indices[before];
            all[(i + 1)..end].CopyTo(all[(i + before + 2)..]);
            (all[i + before], all[i + before + 1]) = all[i].Split();
            end = i;
        }
    }

    /// <summary>Drops the negligible chords, and splits the others until they are nearly flat and straight.</summary>
    private void Flatten()
    {
        while (true)
        {
            chords.RemoveAll(chord => chord.LogMass + chord.Bulge < logMassBelow + fineness.LogNegligible);
            List<int> bent = [];
            for (var i = 0; i < chords.Count; i++)
            {
                if (chords[i].Bulge > 0.25 || Math.Abs(chords[i].Rise) > 4 + chords[i].Low.Log.Margin + chords[i].High.Log.Margin)
                    bent.Add(i);
            }

            if (bent.Count == 0)
                return;
            Split(bent, makesKnots: false);
        }
    }

    /// <summary>The log of the density's own mass, by a Gauss-Legendre rule on each chord. It uses the chords up.</summary>
    private TrackedSum Integrate(List<(double X, double Weight)>? nodes)
    {
        Flatten();
        chords.Reverse();
        var rule = fineness.Rule;
        (density as ICostlyDensity)?.Prepare([.. chords.SelectMany(chord => rule.Nodes.Select(chord.PointAt))], areKnots: false);

        double mass = 0, sizes = 0;
        foreach (var chord in chords)
        {
            for (var i = 0; i < rule.Nodes.Length; i++)
            {
                var x = chord.PointAt(rule.Nodes[i]);
                var log = density.At(x);
                var part = rule.Weights[i] * Math.Exp(log.Value - logMassBelow) * (chord.High.X - chord.Low.X);
                nodes?.Add((x, part));
                mass += part;
                sizes += part * log.Size;
            }
        }

        return new TrackedSum(logMassBelow + Math.Log(mass), sizes / mass);
    }
}
