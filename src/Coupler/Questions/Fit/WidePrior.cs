using ClassCoupler.Questions.Words;

namespace ClassCoupler.Questions.Fit;

/// <summary>
/// Lindley's paradox: the data clearly depart from the null, but the slab spreads over effects so much larger that it predicts
/// them no better. Narrower slabs are tried, and the caution is raised only if one of them does change the verdict.
/// </summary>
internal static class WidePrior
{
    private const double FalseAlarms = 0.01;
    private const double Narrowing = 0.25;
    private const int MostTries = 40;

    private static readonly double LogModerate = Math.Log(3);

    /// <summary>Gives the question with its slab that many times as wide, and that slab as a setting to suggest.</summary>
    public delegate (IQuestion Question, Example Slab) Narrowed(double factor);

    /// <param name="answer">The result's numbers.</param>
    /// <param name="nullPValue">Roughly how often the null gives data as far from it as these. NaN if that cannot be told.</param>
    /// <param name="narrowed">The question's narrower forms.</param>
    /// <param name="cancellation">Stops their integration.</param>
    public static Caution? In(Answer answer, Func<double> nullPValue, Narrowed narrowed, CancellationToken cancellation)
    {
        if (answer.LogBayesFactor >= LogModerate || !(nullPValue() < FalseAlarms))
            return null;

        var narrower = WhileTheFactorRises(narrowed, answer.LogBayesFactor, cancellation)
            .Where(slab => slab.LogFactor >= LogModerate).ToList();
        if (narrower.Count == 0)
            return null;

        var narrowest = narrower.Count == 1 ? Phrase.Empty : Phrase.Of($", and with {InWords(narrower[^1])}");
        return new Caution(
            "wide-prior",
            $"{Seen(answer)}, yet the Bayes factor is only {Figures.OfLog(answer.LogBayesFactor)}, "
            + $"because the prior expects far larger effects. "
            + $"With {InWords(narrower[0])}{narrowest}. Choose the width by what you expected before you saw the data.");
    }

    private static string Seen(Answer answer)
    {
        var tested = answer.Parameters.Values.FirstOrDefault(parameter => parameter.Histogram.AtomValue is not null);
        if (tested is { GivenAlternative: { } given, Histogram.AtomValue: { } atom } && Estimate.Of(given) is var estimate
            && (atom < estimate.Lower || atom > estimate.Upper))
        {
            return $"The estimate, {Wording.Estimate(given)}, excludes {Figures.InFull(atom)}";
        }

        return "The data lie further from the null than chance would explain";
    }

    private static Phrase InWords((Example Setting, double LogFactor) slab) => $"{slab.Setting} it is {Figures.OfLog(slab.LogFactor)}";

    private static IEnumerable<(Example Setting, double LogFactor)> WhileTheFactorRises(
        Narrowed narrowed, double logFactor, CancellationToken cancellation)
    {
        for (var tries = 1; tries <= MostTries; tries++)
        {
            var (question, slab) = narrowed(Math.Pow(Narrowing, tries));
            if (question.TryLogBayesFactor(cancellation) is not { } next || next <= logFactor)
                yield break;
            logFactor = next;
            yield return (slab, next);
        }
    }
}
