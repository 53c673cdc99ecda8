namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>The prior of x = log(v/unit) times the likelihood's factor v^(−n/2): exp(−αx − β·e⁻ˣ).</summary>
internal readonly record struct ScalePrior(double Alpha, double Beta, double Unit)
{
    public double Variance(double x) => Unit * Math.Exp(x);

    public TrackedSum LogAt(double x) => (TrackedSum)(-Alpha * x) - Beta * Expm1(-x);
}
