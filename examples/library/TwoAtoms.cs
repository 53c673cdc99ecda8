namespace ClassCoupler.Examples;

/// <summary>
/// A mixture with two atoms. Suppose that a cross of peas gives 31 round seeds in 50. Is the chance of a round
/// seed exactly 1/2, exactly 3/4, or something else? Each has prior probability 1/3, and "something else" is uniform.
/// </summary>
internal static class TwoAtoms
{
    private const int Round = 31, Wrinkled = 19;

    public static IReadOnlyList<Draw<double>> Sample(int count, long seed)
    {
        // Candidates come from the prior, so a weight is the likelihood, which peaks at the observed share.
        var sampler = new ExactSampler<double>(
        [
            StateClass.Atom(0.5, logMass: LogLikelihood(0.5)),
            StateClass.Atom(0.75, logMass: LogLikelihood(0.75)),
            StateClass.Region(
                candidate: random => random.NextDouble(),
                logWeight: LogLikelihood,
                logBound: LogLikelihood((double)Round / (Round + Wrinkled))),
        ]);

        return sampler.Sample(count, seed);
    }

    private static double LogLikelihood(double chance) => Round * Math.Log(chance) + Wrinkled * Math.Log(1 - chance);
}
