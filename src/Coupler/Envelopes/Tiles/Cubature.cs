namespace ClassCoupler.Envelopes.Tiles;

/// <summary>Integrates a surface by Gauss-Legendre rules along both coordinates of each patch. No bound depends on it.</summary>
internal static class Cubature
{
    // The error that one patch may add, as a share of the whole mass.
    private const double LogTolerance = -21;

    // Over an interval, the rule errs by under 10⁻⁹ on a normal density with this bulge, and on an exponential with this rise.
    private const double EasyBulge = 1, EasyRise = 8;

    private const double BadFit = 16;

    private static readonly QuadratureRule Rule = new(order: 8);

    /// <param name="surface">What is integrated.</param>
    /// <param name="patches">They cover all but a negligible part of the mass.</param>
    /// <param name="logMassBelow">At most the log of that mass, and not far below it.</param>
    public static TrackedSum Over(ISurface surface, IEnumerable<Patch> patches, double logMassBelow)
    {
        double mass = 0, sizes = 0;
        var pending = new Stack<Patch>(patches);
        while (pending.TryPop(out var patch))
        {
            var logShare = patch.LogMassAbove - logMassBelow;
            if (logShare < LogTolerance)
                continue;

            // The rule's error grows as the 16th power of the width, so a light patch may be wider than a heavy one.
            double alongX = Difficulty(patch.BulgeX, patch.RiseX), alongY = Difficulty(patch.BulgeY, patch.RiseY);
            if (Math.Min(0, logShare) + 2 * Rule.Nodes.Length * Math.Log(Math.Max(alongX, alongY)) > 0)
            {
                // The rises of a plane that fits badly say little, and would cut a box across a wall into slivers.
                var isOfX = patch.Bulge > BadFit ? patch.BulgeX > patch.BulgeY : alongX > alongY;
                var (low, high) = isOfX ? patch.SplitX() : patch.SplitY();
                pending.Push(low);
                pending.Push(high);
                continue;
            }

            for (var i = 0; i < Rule.Nodes.Length; i++)
            {
                for (var j = 0; j < Rule.Nodes.Length; j++)
                {
                    var log = surface.At(patch.X.Low + patch.X.Width * Rule.Nodes[i], patch.Y.Low + patch.Y.Width * Rule.Nodes[j]);
                    var part = Rule.Weights[i] * patch.X.Width * (Rule.Weights[j] * patch.Y.Width) * Math.Exp(log.Value - logMassBelow);
                    mass += part;
                    sizes += part * log.Size;
                }
            }
        }

        return new TrackedSum(logMassBelow + Math.Log(mass), sizes / mass);
    }

    /// <summary>A side's width over that of an easy one.</summary>
    private static double Difficulty(double bulge, double rise) => Math.Max(Math.Sqrt(bulge / EasyBulge), Math.Abs(rise) / EasyRise);
}
