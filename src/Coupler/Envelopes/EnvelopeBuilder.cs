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
    private List<Chord> chords;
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
        var builder = new EnvelopeBuilder(density, fineness, support);

        // The first time no mass is known, so any tail will do once it is proven.
        for (var pass = 0; pass < 2; pass++)
        {
            builder.Extend();
            builder.Refine();
        }

        Piece[] pieces = [.. builder.TailIfAny(-1), .. builder.chords.ConvertAll(chord => chord.ToPiece()), .. builder.TailIfAny(1)];
        double[] ends = [builder.End(-1).X, .. builder.chords.ConvertAll(chord => chord.High.X)];
        var knots = Array.FindAll(ends, x => x > support.Low && x < support.High);
        return new Envelope(density, pieces, knots, builder.Integrate(nodes));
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
        var tolerance = fineness.Tolerance;
        while (true)
        {
            logMassBelow = LogSumExp([.. chords.ConvertAll(chord => chord.LogMass - chord.Bulge)]);
            var slacks = chords.ConvertAll(chord =>
                Math.Exp(chord.LogMass - logMassBelow + chord.Bulge) * Math.Min(1, 2 * chord.Bulge));
            var total = 0d;
            foreach (var slack in slacks)
                total += slack;
            if (total <= tolerance)
                return;
            if (chords.Count > MostChords || double.IsNaN(total))
                throw Magnitudes.PriorTooFar();

            List<Chord> refined = new(2 * chords.Count);
            for (var i = 0; i < chords.Count; i++)
            {
                if (slacks[i] * chords.Count < tolerance)
                {
                    refined.Add(chords[i]);
                    continue;
                }

                var (left, right) = chords[i].Split();
                refined.AddRange(left, right);
            }

            chords = refined;
        }
    }

    /// <summary>The log of the density's own mass, by Gauss-Legendre rules on chords that are nearly flat and straight.</summary>
    private TrackedSum Integrate(List<(double X, double Weight)>? nodes)
    {
        double mass = 0, sizes = 0;
        var pending = new Stack<Chord>(chords);
        while (pending.TryPop(out var chord))
        {
            if (chord.LogMass + chord.Bulge < logMassBelow + fineness.LogNegligible)
                continue;
            if (chord.Bulge > 0.25 || Math.Abs(chord.Rise) > 4 + chord.Low.Log.Margin + chord.High.Log.Margin)
            {
                var (left, right) = chord.Split();
                pending.Push(left);
                pending.Push(right);
                continue;
            }

            var width = chord.High.X - chord.Low.X;
            for (var i = 0; i < fineness.Rule.Nodes.Length; i++)
            {
                var x = chord.Low.X + width * fineness.Rule.Nodes[i];
                var log = density.At(x);
                var part = fineness.Rule.Weights[i] * Math.Exp(log.Value - logMassBelow) * width;
                nodes?.Add((x, part));
                mass += part;
                sizes += part * log.Size;
            }
        }

        return new TrackedSum(logMassBelow + Math.Log(mass), sizes / mass);
    }
}
