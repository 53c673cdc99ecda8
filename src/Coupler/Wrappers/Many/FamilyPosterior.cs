using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Summaries;

namespace ClassCoupler.Wrappers.Many;

/// <summary>The null is that no test has an effect, and the alternative is every other pattern of effects.</summary>
internal sealed class FamilyPosterior : IPosterior
{
    public const string Share = "share", Count = "count";

    // The quadrature's error, with room to spare. The tests' own errors are the same in the draws as in the integral.
    private const double Tolerance = 1e-6;

    private readonly Members members;
    private readonly Func<byte[]> save;
    private readonly SharedChance chance;
    private readonly Lazy<double[]> probabilities;

    /// <exception cref="RefusalException">The magnitudes cannot be handled.</exception>
    public FamilyPosterior(Members members, Prior inclusion, Func<byte[]> save, CancellationToken cancellation)
    {
        this.members = members;
        this.save = save;
        chance = new SharedChance([.. members.Kept.Select(test => test.Outcome.LogBayesFactor)], inclusion, cancellation);
        probabilities = new(chance.Probabilities);

        var odds = chance.NullLogOdds;
        var logBayesFactor = SharedChance.PriorNullLogOdds(inclusion, members.Kept.Length) - odds;
        ClassProbability[] classes = [new("null", Logistic(odds)), new("alternative", Logistic(-odds))];
        Evidence = new Evidence(logBayesFactor, odds, Tolerance + chance.Error, classes);
    }

    public IReadOnlyList<Parameter> Parameters { get; } = [new(Share), new(Count) { IsWhole = true }];

    public Evidence Evidence { get; }

    public int CounterCount => 1;

    public IReadOnlyList<string> Warnings => members.Warnings;

    /// <summary>The null is often too rare to show a fault, so the check also watches the test that is most in doubt.</summary>
    private int Watched => probabilities.Value.Index().MinBy(test => Math.Abs(test.Item - 0.5)).Index;

    public ICandidates Tuned(Within hypotheses) => chance.Candidates(hypotheses, Watched);

    public byte[] Save() => save();

    public Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters)
    {
        TermSummary[] terms = [.. members.Kept.Zip(probabilities.Value, Describe)];
        var watched = terms[Watched].Probability;
        double LogOdds(double probability) => ListedPosterior.Logit(Math.Clamp(probability, 1e-300, 1 - 1e-15));
        double low = LogOdds(watched - Evidence.Tolerance), high = LogOdds(watched + Evidence.Tolerance);
        var ofWatched = Check.Between(counts.Counters[0], counts.Draws, low, high);
        return new Conclusion(ofWatched.And(Evidence.Check(counts)))
        {
            Terms = terms,
            Details = [FamilyFields.Discoveries.With(Discoveries.Among(terms)), FamilyFields.LeftOut.With(members.LeftOut)],
        };
    }

    private static TermSummary Describe((string Name, TestOutcome Outcome) test, double probability) =>
        new(test.Name, probability, StandardError: 0, test.Outcome.LogBayesFactor)
        {
            Estimate = test.Outcome.Estimate,
            Standardised = test.Outcome.Standardised,
            Cautions = test.Outcome.Cautions,
            Warnings = test.Outcome.Warnings,
        };
}
