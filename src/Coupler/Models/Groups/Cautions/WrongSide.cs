using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Cautions;

/// <summary>
/// A one-sided Bayes factor is the two-sided one times the side's posterior probability over its prior probability. So a
/// small ratio of the two shows that the data have moved nearly all the mass to the other side.
/// </summary>
internal static class WrongSide
{
    // For a symmetric prior, a posterior probability of 0.5% on the side that is allowed.
    private const double LargestRatio = 0.01;

    public static Caution? In(GroupQuestion question, Answer answer, CancellationToken cancellation)
    {
        var hypothesis = question.Model.Hypothesis;
        if (hypothesis.Side == 0)
            return null;

        var twoSided = question with { Model = question.Model.With(hypothesis with { Alternative = Alternative.TwoSided }) };
        if (twoSided.TryLogBayesFactor(cancellation) is not { } logTwoSided || answer.LogBayesFactor - logTwoSided > Math.Log(LargestRatio))
            return null;

        var groups = question.Model.Groups;
        var (first, second) = hypothesis.GroupCount == 1
            ? ("the data are", Figures.InFull(hypothesis.NullValue))
            : ($"{Quote(groups[0].Label(0))} is", Quote(groups[1].Label(1)));
        return new Caution(
            "wrong-side",
            $"This test allows only {(hypothesis.Side > 0 ? "higher" : "lower")}, but {first} clearly "
            + $"{(hypothesis.Side > 0 ? "lower" : "higher")} than {second}. For a difference in either direction the Bayes factor is "
            + $"{Figures.OfLog(logTwoSided)}: try {GroupSettings.TwoSided}.");
    }
}
