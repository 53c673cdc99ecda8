using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Models.Groups;

/// <summary>Tells a test whose null is an interval of effect sizes. No parameter has an atom then.</summary>
internal sealed class IntervalFindings(Vocabulary words, Answer answer, Interval interval)
{
    private const string Tested = "effectSize";

    private bool IsBounded => double.IsFinite(interval.Width);

    private string Low => Figures.InFull(interval.Low);

    private string High => Figures.InFull(interval.High);

    private string Inside =>
        IsBounded ? $"between {Low} and {High}" : double.IsFinite(interval.Low) ? $"at least {Low}" : $"at most {High}";

    private string Outside =>
        string.Join(" or ", words.Hypothesis.SidesOfInterval.Select(side => side < 0 ? $"below {Low}" : $"above {High}"));

    /// <summary>A test that leaves one side out does not weigh it, so its null claims less.</summary>
    private bool LeavesASideOut => IsBounded && words.Hypothesis.Side != 0;

    /// <summary>The same findings, with all that speaks of the hypotheses replaced.</summary>
    public Findings Reword(Findings findings, Func<string, string> priorOfNull)
    {
        string assumed = $"the effect size is {Inside}", other = $"the effect size is {Outside}";
        var claimed = LeavesASideOut ? $"the effect size is not {Outside}" : assumed;
        var effects = new EffectFindings(answer, claimed, other, findings.NullLogOdds);
        var contrast = words.GroupCount == 1 ? answer.Parameters.GetAt(0).Key : "difference";
        Fact[] estimates = [.. ((string[])[Tested, contrast]).Select(name => effects.Estimate(name, findings.Meanings[name]))];
        return findings with
        {
            Question = $"Is {words.EffectSize} {Inside}{(LeavesASideOut ? $", or {Outside}" : "")}?",
            Null = claimed,
            NullAsAssumed = assumed,
            Alternative = other,
            SlabNote = "The null is the same prior cut to the interval, so it changes too.",
            Estimates = [.. estimates, .. findings.Estimates],
            Prior = [priorOfNull(assumed), .. findings.Prior.Skip(1), "cut to each hypothesis"],
            Figure = Posterior(findings, assumed),
            Tested = Tested,
        };
    }

    private BandFigure Posterior(Findings findings, string assumed) => new(
        "The posterior",
        findings.Meanings[Tested],
        $"The effect size over both hypotheses. The band is the null: the probability is {Wording.PercentOfOdds(findings.NullLogOdds)} "
        + $"that {assumed}. The bars may jump at its edge, since each hypothesis has its own share of the prior.",
        answer.Parameters[Tested],
        interval.Low,
        interval.High);
}
