namespace ClassCoupler.Models.Groups.Counts;

/// <summary>
/// The part of a kernel beyond an edge, to the left (−1) or the right (1): its mass and exact draws from it, however
/// far out the edge lies. Libraries' incomplete beta and gamma functions underflow or stall there.
/// </summary>
internal readonly record struct KernelTail(RateKernel Kernel, int Direction)
{
    private const double NegligibleLogDrop = 36;

    // Gives the mass a margin of 7e-10 for the error of the rule (docs/proofs.md, "Quadrature inside a density").
    private const double QuadratureSize = 1e5;

    private static readonly QuadratureRule Rule = new(order: 8);

    /// <summary>
    /// For the edge <c>reference + by</c>: the log of the mass beyond it, for a height of 1 at the reference, and the
    /// density at the edge over that mass.
    /// </summary>
    public (TrackedSum LogMass, double Hazard) Beyond(double reference, double by)
    {
        var edge = reference + by;
        if (IsPastMode(edge))
        {
            var length = FallingMass(edge, Direction);
            return (Kernel.Rise(reference, by) + TrackedSum.After(Math.Log(length), QuadratureSize), 1 / length);
        }

        var density = Math.Exp(Kernel.Rise(Kernel.Mode, edge - Kernel.Mode).Value - Kernel.LogWidth);
        var share = 1 - (density == 0 ? 0 : density * FallingMass(edge, -Direction));
        return (Kernel.LogMass(reference) + TrackedSum.After(Math.Log(share), QuadratureSize / share), density / share);
    }

    /// <summary>
    /// Rejection from a flat top with exponential sides. If the log kernel has fallen by D at a distance w from its top,
    /// then by concavity it has fallen by at least D·u/w at any u beyond w.
    /// </summary>
    public double Draw(ref ScalarStream stream, double edge)
    {
        var top = IsPastMode(edge) ? edge : Kernel.Mode;
        var room = Math.Abs(edge - top);
        Side outward = SideOf(top, Direction, double.PositiveInfinity), inward = SideOf(top, -Direction, room);
        while (true)
        {
            var side = stream.Uniform() * (outward.Mass + inward.Mass) < outward.Mass ? outward : inward;
            var distance = stream.Uniform() * side.Mass;
            var logBound = 0d;
            if (distance > side.Width)
            {
                logBound = -side.Drop - stream.Exponential();
                distance = side.Width * -logBound / side.Drop;
            }

            if (distance <= side.Room && logBound - stream.Exponential() <= Kernel.Rise(top, side.Direction * distance).Value)
                return top + side.Direction * distance;
        }
    }

    private bool IsPastMode(double edge) => Direction * (edge - Kernel.Mode) >= 0;

    private Side SideOf(double top, int direction, double room)
    {
        var width = 1.5 / Math.Max(1, Math.Max(Math.Abs(Kernel.Slope(top)), Math.Sqrt(Kernel.Curvature(top))));
        for (; width < room; width *= 2)
        {
            var drop = -Kernel.Rise(top, direction * width).Value;
            if (drop >= 0.8)
                return new Side(direction, width, drop, room);
        }

        return new Side(direction, room, double.PositiveInfinity, room);
    }

    /// <summary>The mass from an edge on where the kernel falls, for a height of 1 at the edge.</summary>
    private double FallingMass(double edge, int direction)
    {
        var mass = 0d;
        var done = 0d;
        while (Kernel.Rise(edge, direction * done).Value > -NegligibleLogDrop)
        {
            // A panel is short beside the slope and the curvature, or else so far from any curvature that log k is straight.
            var x = edge + direction * done;
            var curvature = Kernel.Curvature(x);
            var smooth = Math.Max(Math.Min(1.5, 1.5 / Math.Sqrt(curvature)), Math.Min(-Math.Log(curvature) - 22, Math.Abs(x) / 2 + 1));
            var width = Math.Min(smooth, 4 / Math.Abs(Kernel.Slope(x)));
            for (var i = 0; i < Rule.Nodes.Length; i++)
                mass += width * Rule.Weights[i] * Math.Exp(Kernel.Rise(edge, direction * (done + width * Rule.Nodes[i])).Value);
            done += width;
        }

        return mass;
    }

    private readonly record struct Side(int Direction, double Width, double Drop, double Room)
    {
        public double Mass => Width * (1 + Math.Exp(-Drop) / Drop);
    }
}
