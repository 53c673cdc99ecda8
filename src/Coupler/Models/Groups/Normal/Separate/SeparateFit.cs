namespace ClassCoupler.Models.Groups.Normal.Separate;

/// <summary>
/// Two groups at a given ratio e = v₁/v₂ of their variances and a given g. Variances are in units of v₁, and sums of squares
/// are those that v₁ scales. The null is g = 0.
/// </summary>
/// <param name="First">The first group's sum of squares.</param>
/// <param name="Second">The second's, times e.</param>
/// <param name="ContrastSquared">The observed difference, squared.</param>
/// <param name="Noise">Its variance given the true one, 1/n₁ + 1/(n₂·e).</param>
/// <param name="Signal">The true one's prior variance, g·(1 + 1/e)/2.</param>
/// <param name="OfFirst">The part of the noise and the signal that does not change with e, 1/n₁ + g/2.</param>
internal readonly record struct SeparateFit(
    double First, double Second, double ContrastSquared, double Noise, double Signal, double OfFirst)
{
    /// <summary>What the difference adds to the sum of squares.</summary>
    public double Unexplained => ContrastSquared / (Noise + Signal);

    /// <summary>The whole sum of squares Q.</summary>
    public double Squares => First + Second + Unexplained;

    /// <summary>The factor by which the observed difference is shrunk toward 0.</summary>
    public double Shrinkage => 1 / (1 + Noise / Signal);

    /// <summary>What g takes from the null's sum of squares.</summary>
    public double Explained => ContrastSquared / Noise * Shrinkage;

    /// <summary>The first group's share of the difference's variance, 1 − s in the proofs.</summary>
    public double FirstShare => OfFirst / (Noise + Signal);

    /// <summary>M, the slope of log Q in log e.</summary>
    public double Slope => (Second + Unexplained * (1 - FirstShare)) / Squares;

    /// <summary>M·(1 − M), which bounds the curvature of log Q in log e.</summary>
    public double Spread => Slope * ((First + Unexplained * FirstShare) / Squares);

    /// <summary>That curvature, with its sign.</summary>
    public double Bend => Spread - 2 * (Unexplained / Squares) * FirstShare * (1 - FirstShare);
}
