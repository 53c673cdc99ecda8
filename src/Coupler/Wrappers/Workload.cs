using ClassCoupler.Questions;

namespace ClassCoupler.Wrappers;

/// <summary>The work of many integrals, counted in quick ones.</summary>
internal static class Workload
{
    /// <summary>About a second's work.</summary>
    public const int WeightOfAPart = 250;

    private const int WeightOfASlowOne = 100, WeightOfAFew = 5;

    // At two to a part, these are as many parts as the most tests of the quick kind make, or a few more.
    private const int MostSlowOnes = 500;

    public static int WeightOfEach(IEnumerable<IQuestion?> questions) =>
        questions.Any(question => question is { SetUpTime: not SetUpTime.Milliseconds }) ? WeightOfASlowOne : 1;

    public static SetUpTime TimeOf(long weight) => weight switch
    {
        <= WeightOfAFew => SetUpTime.Milliseconds,
        <= WeightOfAPart => SetUpTime.AboutASecond,
        _ => SetUpTime.Seconds,
    };

    /// <summary>Why these questions are too much work, or null if they are not.</summary>
    public static string? Excess(IReadOnlyList<IQuestion?> questions)
    {
        if (questions.Any(question => question?.SetUpTime == SetUpTime.Seconds))
            return "this needs many Bayes factors, each integrated quickly, and here one takes seconds. Ask a smaller question.";
        return WeightOfEach(questions) == WeightOfASlowOne && questions.Count > MostSlowOnes
            ? Invariant($"each of these {questions.Count:N0} Bayes factors can take a second, and the limit is {MostSlowOnes} such.")
            : null;
    }
}
