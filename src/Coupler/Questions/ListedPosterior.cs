using ClassCoupler.Coupling;
using ClassCoupler.Summaries;

namespace ClassCoupler.Questions;

/// <summary>The posterior over listed classes, whose probabilities come from integration alone.</summary>
internal class ListedPosterior : IPosterior
{
    private const double RelativeTolerance = 1e-12;

    // A class this far below the best, on the log scale, cannot move a probability by the tolerance.
    private const double NoRival = 20;

    private readonly ListedClasses classes;
    private readonly double[] logPriors;

    /// <param name="classes">The null, then the alternatives, which share the rest of the prior probability equally.</param>
    /// <param name="nullProbability">The null's prior probability.</param>
    /// <param name="nameOfAlternative">By a class's index, where there are several alternatives.</param>
    /// <exception cref="RefusalException">Rounding would take the answer past the model's tolerance.</exception>
    public ListedPosterior(ListedClasses classes, double nullProbability, Func<int, string>? nameOfAlternative = null)
    {
        this.classes = classes;
        logPriors = classes.LogPriors(nullProbability);

        var ofNull = classes.LogMarginals[0];
        var alternatives = classes.LogMarginals[1..];
        var best = alternatives.MaxBy(log => log.Value);
        var shares = Array.ConvertAll(alternatives, log => Math.Exp(log.Value - best.Value));
        var total = shares.Sum();
        var logBayesFactor = best.Value - ofNull.Value + Math.Log(total / shares.Length);
        var tolerance = Math.Max(classes.Tolerance, RelativeTolerance * Math.Abs(logBayesFactor));

        var rivals = Array.FindAll(alternatives, log => log.Value + log.Error + best.Error > best.Value - NoRival);
        var rivalsAreClear = rivals.Length == 1 || Array.TrueForAll(rivals, log => log.Error <= classes.Tolerance / 2);
        if (!(double.IsFinite(logBayesFactor) && best.Error + ofNull.Error <= tolerance && rivalsAreClear))
            throw Magnitudes.PriorTooFar();

        var nullLogOdds = Logit(nullProbability) - logBayesFactor;
        var others = shares.Select((share, i) =>
            new ClassProbability(nameOfAlternative?.Invoke(i + 1) ?? "alternative", share / total * Logistic(-nullLogOdds)));
        Evidence = new Evidence(logBayesFactor, nullLogOdds, tolerance, [new("null", Logistic(nullLogOdds)), .. others]);
    }

    public IReadOnlyList<Parameter> Parameters => classes.Parameters;

    public Evidence Evidence { get; }

    public IReadOnlyList<string> Warnings => classes.Warnings;

    public static double Logit(double probability) => Math.Log(probability) - Log1p(-probability);

    public ICandidates Tuned(Within hypotheses) => classes.Tuned(hypotheses == Within.Both
        ? logPriors
        : [.. logPriors.Select((_, j) => j == 0 == (hypotheses == Within.Null) ? 0 : double.NegativeInfinity)]);

    public ICandidates? FromPrior() => classes.FromPrior?.Invoke(logPriors);

    public virtual Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters) =>
        new(Evidence.Check(counts));
}
