namespace ClassCoupler.Examples;

/// <summary>
/// One continuous class: the von Mises distribution h(θ) = exp(κ·cos θ) on the circle.
/// With a single class the coupler is perfect independent Metropolis-Hastings.
/// </summary>
internal static class ContinuousTarget
{
    private const double Concentration = 2;

    public static IReadOnlyList<Draw<double>> Sample(int count, long seed)
    {
        // Candidates are uniform, so a weight is h times a constant, and cos θ ≤ 1 proves the bound.
        var circle = StateClass.Region(
            candidate: random => 2 * Math.PI * random.NextDouble() - Math.PI,
            logWeight: angle => Concentration * Math.Cos(angle),
            logBound: Concentration);

        var sampler = new ExactSampler<double>([circle]);
        return sampler.Sample(count, seed);
    }
}
