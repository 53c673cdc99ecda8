namespace ClassCoupler.Numerics;

/// <summary>
/// The tail of Student's t, for any whole number of degrees of freedom ν ≥ 1 and any distance. With t = √ν·tan θ the
/// density is proportional to cos^(ν−1) θ, which is smooth and log-concave, so a fixed rule integrates it.
/// </summary>
internal static class StudentTail
{
    private const double NegligibleLogDrop = 36;

    private static readonly QuadratureRule Rule = new(order: 24);

    /// <summary>P(T > √ν·tangent) / cos^(ν−1) θ for tangent = tan θ ≥ 0: the tail without its vanishing factor.</summary>
    public static double Scaled(double nu, double tangent)
    {
        // Beyond this reach cos(θ + φ)/cos θ = cos φ − tan θ·sin φ, to the power ν − 1, is negligible or zero.
        var drop = NegligibleLogDrop / Math.Max(nu - 1, 1);
        var reach = Math.Min(Math.Atan2(1, tangent), 2 * drop / (tangent + Math.Sqrt(tangent * tangent + 2 * drop)));
        var sum = 0d;
        for (var i = 0; i < Rule.Nodes.Length; i++)
        {
            var (sine, cosine) = Math.SinCos(0.5 * reach * Rule.Nodes[i]);
            sum += Rule.Weights[i] * Math.Exp((nu - 1) * Log1p(-2 * sine * (sine + tangent * cosine)));
        }

        return sum * reach * Math.Exp(LogNormaliser(nu));
    }

    /// <summary>log(Γ((ν + 1)/2) / (√π·Γ(ν/2))).</summary>
    private static double LogNormaliser(double nu) =>
        LogGammaRemainder((nu + 1) / 2) - LogGammaRemainder(nu / 2)
        + 0.5 * (nu * Log1p(1 / nu) - 1 + Math.Log((nu + 1) / (2 * Math.PI)));
}
