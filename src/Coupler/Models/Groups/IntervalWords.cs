namespace ClassCoupler.Models.Groups;

/// <summary>The hypotheses as clauses, where the null is an interval of effect sizes.</summary>
internal sealed class IntervalWords(Hypothesis hypothesis, Interval interval)
{
    /// <summary>A test that leaves one side out does not weigh it, so its null claims less.</summary>
    public string Null => LeavesASideOut ? $"the effect size is not {Outside}" : NullAsAssumed;

    public string NullAsAssumed => $"the effect size is {Inside}";

    public string Other => $"the effect size is {Outside}";

    private bool IsBounded => double.IsFinite(interval.Width);

    private bool LeavesASideOut => IsBounded && hypothesis.Side != 0;

    private string Low => Figures.InFull(interval.Low);

    private string High => Figures.InFull(interval.High);

    private string Inside =>
        IsBounded ? $"between {Low} and {High}" : double.IsFinite(interval.Low) ? $"at least {Low}" : $"at most {High}";

    private string Outside => string.Join(" or ", hypothesis.SidesOfInterval.Select(side => side < 0 ? $"below {Low}" : $"above {High}"));

    public string Question(string subject) => $"Is {subject} {Inside}{(LeavesASideOut ? $", or {Outside}" : "")}?";
}
