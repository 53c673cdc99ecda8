namespace ClassCoupler.Questions.Fit;

/// <summary>Cautions and the report ask the question again in other forms, none of which may fail the run.</summary>
internal static class Variations
{
    /// <summary>Null if the magnitudes cannot be handled.</summary>
    public static double? TryLogBayesFactor(this IQuestion question, CancellationToken cancellation)
    {
        try
        {
            return question.Integrate(new SetUp(cancellation) { IsForShow = true }).Evidence.LogBayesFactor;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
