using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Models.Groups.Cautions;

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

    public static Caution? In(GroupQuestion question, Answer answer, CancellationToken cancellation)
    {
        if (answer.LogBayesFactor >= LogModerate || !(question.Model.NullPValue() < FalseAlarms))
            return null;

        var narrower = WhileTheFactorRises(question, answer.LogBayesFactor, cancellation)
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

    private static Phrase InWords((IGroupModel Model, double LogFactor) slab) =>
        $"{slab.Model.Slab()} it is {Figures.OfLog(slab.LogFactor)}";

    private static IEnumerable<(IGroupModel Model, double LogFactor)> WhileTheFactorRises(
        GroupQuestion question, double logFactor, CancellationToken cancellation)
    {
        for (var tries = 1; tries <= MostTries; tries++)
        {
            var model = question.Model.Narrowed(Math.Pow(Narrowing, tries));
            if ((question with { Model = model }).TryLogBayesFactor(cancellation) is not { } next || next <= logFactor)
                yield break;
            logFactor = next;
            yield return (model, next);
        }
    }
}
