using ClassCoupler.Coupling;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Regression;

/// <summary>The null has the forced terms alone, and the alternative is every other subset.</summary>
internal sealed class RegressionPosterior : IPosterior
{
    private const int SubsetsListed = 10;

    // How far an integrated log mass may be off, and how many standard errors an estimated one may.
    private const double RoundingTolerance = 1e-6, ErrorsAllowed = 5;

    private readonly SubsetWeights weights;
    private readonly ISubsetPosterior subsets;
    private readonly double logNull;
    private readonly WeighedSubset[] heaviest, watched;
    private readonly SubsetCounters counters;

    public RegressionPosterior(SubsetWeights weights, ISubsetPosterior subsets)
    {
        this.weights = weights;
        this.subsets = subsets;
        logNull = weights.LogWeight(default);
        heaviest = [.. subsets.Heaviest.Append(new WeighedSubset(default, logNull)).OrderBy(subset => -subset.LogWeight)];
        watched = HalfOfTheMass();
        counters = new SubsetCounters(weights.TermCount, watched.Select(subset => subset.Terms));
        Parameters = RegressionParameters.Of(weights, subsets.Heaviest[0].Terms);

        var nullLogOdds = logNull - subsets.LogMass;
        var logBayesFactor = weights.LogPriors[0] - subsets.LogPriorMass - nullLogOdds;
        var tolerance = RoundingTolerance + 1e-12 * Math.Abs(subsets.LogMass) + ErrorsAllowed * subsets.StandardError.GetValueOrDefault();
        ClassProbability[] classes = [new("null", Logistic(nullLogOdds)), new("alternative", Logistic(-nullLogOdds))];
        Evidence = new Evidence(logBayesFactor, nullLogOdds, tolerance, classes) { StandardError = subsets.StandardError };
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    public Evidence Evidence { get; }

    public int CounterCount => counters.Length;

    private Design Design => weights.Design;

    private double LogTotal => LogSumExp([logNull, subsets.LogMass]);

    public ICandidates Tuned(Within hypotheses) => new SubsetCandidates(weights, subsets, counters, hypotheses switch
    {
        Within.Null => double.PositiveInfinity,
        Within.Alternative => double.NegativeInfinity,
        _ => logNull - subsets.Envelope.LogMass,
    });

    public byte[] Save() => subsets.Save();

    public Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters)
    {
        var forced = Design.Forced.Select(term => (term.Index, Summary: Describe(term, new Inclusion(1, 0, null), parameters)));
        var free = Design.Free.Select((term, i) => (term.Index, Summary: Describe(
            term, subsets.InclusionOf(i, SubsetCounters.WithTerm(counts.Counters, i), counts.Draws), parameters)));
        return new Conclusion(CheckDraws(counts))
        {
            Terms = [.. forced.Concat(free).OrderBy(term => term.Index).Select(term => term.Summary)],
            Details =
            [
                RegressionFields.BestSubsets.With([.. heaviest.Take(SubsetsListed).Select(Describe)]),
                RegressionFields.SizeProbabilities.With(subsets.Sizes(counters.BySize(counts.Counters))),
                RegressionFields.NullLogOdds.With(Evidence.NullLogOdds),
            ],
        };
    }

    /// <summary>The null is often too rare to show a fault, so the check also watches the heaviest subsets, up to half the mass.</summary>
    private WeighedSubset[] HalfOfTheMass()
    {
        var count = 0;
        var mass = 0d;
        while (count < heaviest.Length && mass < 0.5)
            mass += Math.Exp(heaviest[count++].LogWeight - LogTotal);
        return heaviest[..count];
    }

    private Check CheckDraws(DrawCounts counts)
    {
        var logShare = LogSumExp(Array.ConvertAll(watched, subset => subset.LogWeight)) - LogTotal;
        double LogOdds(double log) => log - Math.Log(-Expm1(Math.Min(log, -1e-15)));
        double low = LogOdds(logShare - Evidence.Tolerance), high = LogOdds(logShare + Evidence.Tolerance);
        return Check.Between(SubsetCounters.Watched(counts.Counters), counts.Draws, low, high).And(Evidence.Check(counts));
    }

    private SubsetSummary Describe(WeighedSubset subset) => new(
        [.. subset.Terms.ToArray().Select(term => Design.Free[term].Index).Order().Select(index => Design.Terms[index].Name)],
        Math.Min(1, Math.Exp(subset.LogWeight - LogTotal)));

    private TermSummary Describe(TermColumns term, Inclusion inclusion, IReadOnlyDictionary<string, ParameterSummary> parameters)
    {
        string[] names = [.. Enumerable.Range(term.FirstGiven, term.Width).Select(RegressionParameters.Beta)];
        var whenIn = Design.Terms[term.Index].IsForced ? parameters[names[0]] : parameters[names[0]].GivenAlternative;
        return new TermSummary(Design.Terms[term.Index].Name, inclusion.Probability, inclusion.StandardError, inclusion.LogBayesFactor)
        {
            LogBayesFactorError = inclusion.LogBayesFactorError,
            LogBayesFactorIs = inclusion.OpenSide switch { 1 => TermSummary.AtLeast, -1 => TermSummary.AtMost, _ => null },
            Estimate = term.Width == 1 && whenIn is not null ? Estimate.Of(whenIn) : null,
            Parameters = names,
        };
    }
}
