namespace ClassCoupler.Envelopes.Tiles;

/// <summary>
/// Covers a surface with patches on a rectangle, and with its roofs outside. It always mends the worst fault next: it splits
/// the patch with the most slack, or moves out the side with the most mass beyond it. So it finds every peak, and spends
/// nothing on a lesser one before it has seen the greater.
/// </summary>
internal sealed class TilingBuilder
{
    private const int MostPatches = 400_000;

    // The share of the mass that may lie outside the rectangle. It stays in the tiling, but not in the integral.
    private const double Negligible = 1e-9;

    private readonly ISurface surface;
    private readonly double tolerance;
    private readonly PriorityQueue<Patch, double> patches = new();
    private Interval x, y;
    private (bool IsOfX, int Direction, double LogMass) worstSide;

    private TilingBuilder(ISurface surface, double tolerance)
    {
        this.surface = surface;
        this.tolerance = tolerance;
        x = new Interval(surface.Support.Nearest(-2), surface.Support.Nearest(2));
        y = new Interval(-2, 2);
        Add(Patch.Over(surface, x, y));
        FindWorstSide();

        // The test takes a pass over all patches, so it is made only each time that they have grown by a quarter.
        while (!IsWithinTolerance())
        {
            for (var steps = 4 + patches.Count / 4; steps > 0; steps--)
                MendWorstFault();
            if (patches.Count > MostPatches)
                throw Magnitudes.PriorTooFar();
        }
    }

    private IEnumerable<Patch> Patches => patches.UnorderedItems.Select(item => item.Element);

    private double LogMassBelow => LogSumExp([.. Patches.Select(patch => patch.LogMass - patch.Bulge)]);

    /// <summary>The mass beyond the worst side, scaled so that it is tolerated just when it is negligible.</summary>
    private double LogSlackOutside => worstSide.LogMass + Math.Log(tolerance / Negligible);

    /// <summary>A bound that has about 5% more mass than the one below the density.</summary>
    /// <exception cref="RefusalException">The surface's magnitudes cannot be handled.</exception>
    public static Tiling Build(ISurface surface)
    {
        var builder = new TilingBuilder(surface, tolerance: 0.05);

        // Sorted, so that the draws do not depend on how the platform's queue keeps its items.
        var inside = builder.Patches.OrderBy(patch => patch.X.Low).ThenBy(patch => patch.Y.Low).Select(patch => patch.ToTile());
        return new Tiling(surface.At, [.. inside, .. builder.TilesOutside()]);
    }

    /// <summary>The log of the density's mass, which needs far fewer patches than a tiling.</summary>
    /// <exception cref="RefusalException">The surface's magnitudes cannot be handled.</exception>
    public static TrackedSum Integrate(ISurface surface)
    {
        var builder = new TilingBuilder(surface, tolerance: 100);
        return Cubature.Over(surface, builder.Patches, builder.LogMassBelow);
    }

    /// <summary>The slack is rounded, so that the platform's last digits cannot put mirror images in another order.</summary>
    private void Add(Patch patch)
    {
        var logSlack = patch.LogMassAbove + Math.Log(Math.Min(1, 2 * patch.Bulge));
        patches.Enqueue(patch, -Math.Round(logSlack * 1024) / 1024);
    }

    private bool IsWithinTolerance()
    {
        var logMassBelow = LogMassBelow;
        var slack = Math.Exp(LogSlackOutside - logMassBelow);
        foreach (var (_, priority) in patches.UnorderedItems)
            slack += Math.Exp(-priority - logMassBelow);
        return slack <= tolerance;
    }

    private void MendWorstFault()
    {
        if (patches.TryPeek(out var patch, out var priority) && -priority > LogSlackOutside)
        {
            patches.Dequeue();

            // Equal bulges are common, and rounding must not choose between them either.
            var (low, high) = patch.BulgeX > 1.001 * patch.BulgeY ? patch.SplitX() : patch.SplitY();
            Add(low);
            Add(high);
            return;
        }

        if (worstSide.IsOfX)
            Add(Patch.Over(surface, Widen(ref x, worstSide.Direction, surface.Support), y));
        else
            Add(Patch.Over(surface, x, Widen(ref y, worstSide.Direction, Interval.Line)));
        FindWorstSide();
    }

    /// <summary>Moves one end to twice its distance from 0, and returns what that adds.</summary>
    private static Interval Widen(ref Interval side, int direction, Interval support)
    {
        var (end, next) = (side.End(direction), support.Nearest(2 * side.End(direction)));
        side = direction < 0 ? side with { Low = next } : side with { High = next };
        return direction < 0 ? new Interval(next, end) : new Interval(end, next);
    }

    /// <summary>The corners need no look: one is to a side as the next side is to the roof over the whole rectangle.</summary>
    private void FindWorstSide()
    {
        var roofs = surface.Roofs;
        worstSide = (false, 0, double.NegativeInfinity);
        foreach (var direction in (ReadOnlySpan<int>)[-1, 1])
        {
            Consider(isOfX: true, direction, roofs.X.Outside(x, direction, surface.Support), roofs.Y.Over(y));
            Consider(isOfX: false, direction, roofs.Y.Outside(y, direction, Interval.Line), roofs.X.Over(x));
        }
    }

    private void Consider(bool isOfX, int direction, Piece? beyond, Piece along)
    {
        if (beyond is { } tail && Tile.Product(tail, along).LogMass is var logMass && !(logMass <= worstSide.LogMass))
            worstSide = (isOfX, direction, logMass);
    }

    private IEnumerable<Tile> TilesOutside()
    {
        static Piece[] Tent(Roof roof, Interval over, Interval support) =>
            [roof.Over(over), .. new[] { roof.Outside(over, -1, support), roof.Outside(over, 1, support) }.OfType<Piece>()];

        // The first product is the rectangle itself.
        return Tent(surface.Roofs.X, x, surface.Support).SelectMany(_ => Tent(surface.Roofs.Y, y, Interval.Line), Tile.Product).Skip(1);
    }
}
