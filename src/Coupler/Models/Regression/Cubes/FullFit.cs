using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// The fit with every term in, from which both bounds start. With A the inverse of the cross-products and β̂ the
/// coefficients, leaving out the columns O raises ρ by the <em>excess</em> β̂ₒᵀ(Aₒₒ)⁻¹β̂ₒ. The room that turns a computed
/// excess into a proven bound on ρ is derived in docs/regression.md.
/// </summary>
internal sealed class FullFit
{
    public FullFit(Design design)
    {
        int first = design.ForcedColumnCount, m = design.ColumnCount;
        Terms = Array.ConvertAll(design.Free, term => term with { First = term.First - first });
        Narrowest = Terms.Min(term => term.Width);

        var coefficients = design.Root.Regress(m);
        Start = new Downdate(m - first);
        for (var i = first; i < m; i++)
        {
            Start.Coefficients[i - first] = coefficients[i];
            for (var j = first; j < m; j++)
                Start.Inverse[i - first][j - first] = RowMath.Dot(design.RootInverse[i], design.RootInverse[j]);
        }

        var matrixError = 8 * m * design.Roundoff * design.Inflation;
        var responseError = 4 * design.Roundoff * Math.Sqrt(m * design.Inflation);

        // Any balance is valid. This one loses least where the excess is that of a hundred idle columns.
        var balance = responseError / Math.Sqrt(100 * design.FullResidual / design.Statistics.Count);
        Trust = 1 - matrixError - balance;
        Floor = design.FullResidual - Square(responseError) / balance;
        IsTrustworthy = Trust > 0.75 && Floor > 0.75 * design.FullResidual;

        // The Bayes factors are good to 10⁻¹² of their remainder, and ν·log ρ to a few roundings of ρ and of itself.
        LogRoom = 1e-7 + 16 * design.Roundoff * design.Statistics.Count * (1 - Math.Log(design.FullResidual));
    }

    /// <summary>The free terms, with their columns numbered from the first that is not forced.</summary>
    public TermColumns[] Terms { get; }

    /// <summary>The fewest columns that a free term has.</summary>
    public int Narrowest { get; }

    /// <summary>With no term left out. It must not be changed.</summary>
    public Downdate Start { get; }

    /// <summary>A bound below every subset's ρ.</summary>
    public double Floor { get; }

    /// <summary>The share of a computed excess that is certain.</summary>
    public double Trust { get; }

    /// <summary>False where the columns are so nearly collinear that rounding leaves too little to prove a bound with.</summary>
    public bool IsTrustworthy { get; }

    /// <summary>Added to every log height, for the rounding in the Bayes factors.</summary>
    public double LogRoom { get; }

    public double LeastResidual(double excess) => Math.Min(1, Floor + Trust * excess);
}
