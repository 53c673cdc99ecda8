using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Priors;

/// <summary>
/// The prior g ~ InverseGamma(½, b) with b = n·r²/2. With ν = (n − 1)/2 and the odds q = (1 − ρ)/ρ,
/// log BF = −ν·log ρ + log E[(1 + g)^(−k/2)·(1 + q/(1 + g))^(−ν)]. The second part is smooth and of modest size, so
/// for each k it is integrated at a few points, and interpolated between them to rounding.
/// </summary>
internal sealed class ZellnerSiow : ICoefficientPrior
{
    private readonly double nu, oddsScale;
    private readonly GPosterior[] posteriors;
    private readonly ChebyshevCurve[] remainders;

    /// <param name="observations">n.</param>
    /// <param name="scale">r.</param>
    /// <param name="mostColumns">The largest k that will be asked for.</param>
    /// <param name="leastResidual">No ρ below half of this will be.</param>
    public ZellnerSiow(long observations, double scale, int mostColumns, double leastResidual)
    {
        nu = 0.5 * (observations - 1);
        var b = 0.5 * observations * scale * scale;
        var largestOdds = 2 / leastResidual;

        // The remainder is nearly straight in log(1 + oddsScale·q).
        oddsScale = nu / (1 + b);
        posteriors = new GPosterior[mostColumns + 1];
        remainders = new ChebyshevCurve[mostColumns + 1];
        for (var k = 0; k <= mostColumns; k++)
        {
            var posterior = posteriors[k] = new GPosterior(k, nu, b, largestOdds);
            remainders[k] = new ChebyshevCurve(w => posterior.LogMass(Expm1(w) / oddsScale), 0, Log1p(oddsScale * largestOdds));
        }
    }

    [MethodImpl(Kernel)]
    public double LogBayesFactor(int columns, double residual) =>
        remainders[columns].At(Math.Log(1 + oddsScale * Odds(residual))) - nu * Math.Log(residual);

    public Shrinkage DrawShrinkage(int columns, double residual, ref ScalarStream stream) =>
        Shrinkage.Of(Math.Exp(posteriors[columns].DrawLogG(Odds(residual), ref stream)));

    private static double Odds(double residual) => (1 - residual) / residual;
}
