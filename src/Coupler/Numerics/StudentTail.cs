using System.Runtime.CompilerServices;

namespace ClassCoupler.Numerics;

/// <summary>
/// The tail of Student's t, for any whole number of degrees of freedom ν ≥ 1 and any distance. With t = √ν·tan θ the
/// density is proportional to cos^(ν−1) θ, which is smooth and log-concave, so a fixed rule integrates it.
/// </summary>
internal static class StudentTail
{
    private const double NegligibleLogDrop = 36;
    private const int Nodes = 24;

    private static readonly QuadratureRule Rule = new(Nodes);

    /// <summary>P(T > √ν·tangent) / cos^(ν−1) θ for tangent = tan θ ≥ 0: the tail without its vanishing factor.</summary>
    public static double Scaled(double nu, double tangent)
    {
        var reach = Reach(nu, tangent);
        var sum = 0d;
        for (var i = 0; i < Rule.Nodes.Length; i++)
        {
            var (sine, cosine) = Math.SinCos(0.5 * reach * Rule.Nodes[i]);
            sum += Rule.Weights[i] * Math.Exp((nu - 1) * Log1p(-2 * sine * (sine + tangent * cosine)));
        }

        return sum * reach * Math.Exp(LogNormaliser(nu));
    }

    /// <summary>
    /// <see cref="Scaled"/> for one ν, several times as fast. In h = tan(φ/2) the sines become ratios, which vectors can compute.
    /// It differs in the last digits, so the models that use the other keep to it, and keep their draws.
    /// </summary>
    public static Func<double, double> ScaledFor(double nu)
    {
        var normaliser = Math.Exp(LogNormaliser(nu));
        return tangent => normaliser * InHalfAngles(nu, tangent, Math.Tan(Reach(nu, tangent) / 2));
    }

    [MethodImpl(Kernel)]
    private static double InHalfAngles(double nu, double tangent, double end)
    {
        Span<double> row = stackalloc double[Nodes], ofFalls = stackalloc double[Nodes];
        Span<Lanes> terms = row.AsLanes(), falls = ofFalls.AsLanes(), nodes = Rule.Nodes.AsSpan().AsLanes();
        for (var i = 0; i < terms.Length; i++)
        {
            var h = nodes[i] * end;
            falls[i] = h * (h + tangent) * -2 / (1 + h * h);
        }

        VectorLog.OfOnePlus(ofFalls, row);
        foreach (ref var term in terms)
            term *= nu - 1;
        VectorMath.Exp(row, row);

        var sum = Lanes.Zero;
        for (var i = 0; i < terms.Length; i++)
            sum += Rule.Weights.AsSpan().AsLanes()[i] * terms[i] / (1 + nodes[i] * nodes[i] * (end * end));
        return 2 * end * sum.SumInOrder();
    }

    /// <summary>Beyond this angle φ, cos(θ + φ)/cos θ = cos φ − tan θ·sin φ, to the power ν − 1, is negligible or zero.</summary>
    private static double Reach(double nu, double tangent)
    {
        var drop = NegligibleLogDrop / Math.Max(nu - 1, 1);
        return Math.Min(Math.Atan2(1, tangent), 2 * drop / (tangent + Math.Sqrt(tangent * tangent + 2 * drop)));
    }

    /// <summary>log(Γ((ν + 1)/2) / (√π·Γ(ν/2))).</summary>
    private static double LogNormaliser(double nu) =>
        LogGammaRemainder((nu + 1) / 2) - LogGammaRemainder(nu / 2)
        + 0.5 * (nu * Log1p(1 / nu) - 1 + Math.Log((nu + 1) / (2 * Math.PI)));
}
