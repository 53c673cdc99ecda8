using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers.Many;

/// <summary>
/// The posterior of the chance π that a test has an effect, given each test's Bayes factor (Scott and Berger, 2006). Two
/// classes are left with x = logit π: no effect anywhere, and at least one. docs/many-tests.md derives all that is here.
/// </summary>
internal sealed class SharedChance
{
    private const double NanosecondsPerTest = 3;

    private readonly Effects effects;
    private readonly double? fixedChance;
    private readonly ReducedClass[] classes;

    // For the mean of a function of x under the alternative.
    private readonly List<(double X, double Weight)> nodes = [];

    /// <exception cref="RefusalException">The magnitudes cannot be handled.</exception>
    public SharedChance(double[] logFactors, Prior inclusion, CancellationToken cancellation)
    {
        effects = new Effects(logFactors);
        if (inclusion.Numbers is [var a, var b])
        {
            var fineness = Fineness.For(2);
            classes =
            [
                new(0, EnvelopeBuilder.Build(new ChanceDensity(a, b, logFactors.Length, effects: null, cancellation), fineness)),
                new(0, EnvelopeBuilder.Build(new ChanceDensity(a, b, logFactors.Length, effects, cancellation), fineness, nodes)),
            ];
        }
        else
        {
            fixedChance = inclusion.Numbers[0];
            nodes.Add((ListedPosterior.Logit(inclusion.Numbers[0]), 1));
            classes = [new(0, Envelope.None), new(effects.LogSum(nodes[0].X), Envelope.None)];
        }

        var logOdds = classes[0].LogMarginal - classes[1].LogMarginal - effects.LogScale;
        NullLogOdds = logOdds.Value;
        Error = logOdds.Error;
    }

    public double NullLogOdds { get; }

    /// <summary>What rounding may have taken from <see cref="NullLogOdds"/>.</summary>
    public double Error { get; }

    /// <summary>From the mean of (1 − π)ᵐ, which under a beta prior is the product of (b + i)/(a + b + i) for i below m.</summary>
    public static double PriorNullLogOdds(Prior inclusion, int tests)
    {
        var log = inclusion.Numbers is [var a, var b]
            ? -Enumerable.Range(0, tests).Sum(i => Log1p(a / (b + i)))
            : tests * Log1p(-inclusion.Numbers[0]);
        return log - Math.Log(-Expm1(log));
    }

    /// <summary>For each test, that it has an effect.</summary>
    public double[] Probabilities()
    {
        var probabilities = new double[effects.Count];
        var scale = Logistic(-NullLogOdds) / nodes.Sum(node => node.Weight);
        foreach (var (x, weight) in nodes)
            effects.AddProbabilitiesGivenAny(x, scale * weight, probabilities);
        return Array.ConvertAll(probabilities, probability => Math.Min(1, probability));
    }

    /// <param name="hypotheses">What to draw from.</param>
    /// <param name="watched">The test whose effects the first counter counts.</param>
    public ICandidates Candidates(Within hypotheses, int watched)
    {
        double[] logPriors = hypotheses switch
        {
            Within.Null => [0, double.NegativeInfinity],
            Within.Alternative => [double.NegativeInfinity, 0],
            _ => [-effects.LogScale, 0],
        };
        return new TunedCandidates(classes, new Patterns(effects.LogFactors, watched, fixedChance).Complete, logPriors)
        {
            NanosecondsPerStep = 15 + NanosecondsPerTest * effects.Count,
        };
    }
}
