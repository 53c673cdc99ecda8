namespace ClassCoupler.Questions.Fit;

/// <summary>
/// A one-sided Bayes factor is the two-sided one times the side's posterior probability over its prior probability. So a
/// small ratio of the two shows that the data have moved nearly all the mass to the other side.
/// </summary>
/// <param name="Side">The sign that the test allows.</param>
/// <param name="Subject">What lies on the other side, with its verb: "the data are".</param>
/// <param name="Reference">What it is compared with.</param>
/// <param name="Setting">Asks for the two-sided test.</param>
internal sealed record WrongSide(int Side, string Subject, string Reference, Example Setting)
{
    // For a symmetric prior, a posterior probability of 0.5% on the side that is allowed.
    private const double LargestRatio = 0.01;

    public Caution? In(Answer answer, IQuestion twoSided, CancellationToken cancellation)
    {
        if (twoSided.TryLogBayesFactor(cancellation) is not { } logTwoSided || answer.LogBayesFactor - logTwoSided > Math.Log(LargestRatio))
            return null;

        return new Caution(
            "wrong-side",
            $"This test allows only {(Side > 0 ? "higher" : "lower")}, but {Subject} clearly {(Side > 0 ? "lower" : "higher")} than "
            + $"{Reference}. For a difference in either direction the Bayes factor is {Figures.OfLog(logTwoSided)}: try {Setting}.");
    }
}
