namespace ClassCoupler.Results;

/// <summary>The share of draws in the null, with its 95% Wilson interval.</summary>
internal sealed record NullShare(double Estimate, double Lower, double Upper)
{
    private const double Z = 1.959963984540054;

    public static NullShare Of(long nulls, long draws)
    {
        var share = (double)nulls / draws;
        var pull = Z * Z / draws;
        var centre = (share + pull / 2) / (1 + pull);
        var reach = Math.Sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
        return new NullShare(share, nulls == 0 ? 0 : centre - reach, nulls == draws ? 1 : centre + reach);
    }
}
