using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Models.Groups;

/// <summary>Tells the effect where the null is an interval, and no parameter has an atom to show.</summary>
internal sealed class IntervalFindings(Vocabulary words, Answer answer, Interval interval)
{
    private const string Tested = "effectSize";

    public Findings AddTo(Findings findings)
    {
        var effects = new EffectFindings(answer, words.Null, words.Other, findings.NullLogOdds);
        string[] names = [Tested, words.GroupCount == 1 ? answer.Parameters.GetAt(0).Key : "difference"];
        return findings with
        {
            Estimates = [.. names.Select(name => effects.Estimate(name, findings.Meanings[name])), .. findings.Estimates],
            Figure = Posterior(findings),
            Tested = Tested,
        };
    }

    private BandFigure Posterior(Findings findings) => new(
        "The posterior",
        findings.Meanings[Tested],
        $"The effect size over both hypotheses. The band is the null: the probability is {Wording.PercentOfOdds(findings.NullLogOdds)} "
        + $"that {words.NullAsAssumed}. The bars may jump at its edge, since each hypothesis has its own share of the prior.",
        answer.Parameters[Tested],
        interval.Low,
        interval.High);
}
