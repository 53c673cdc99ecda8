namespace ClassCoupler.Questions.Words;

/// <summary>A question in words, without its answer: what is said once of many tests.</summary>
/// <param name="Alternative">As a clause: "the means differ".</param>
/// <param name="Estimate">The first parameter that the null is about, as a noun: "the difference A − B".</param>
/// <param name="Prior">The priors other than the null's probability, a line for each.</param>
internal sealed record Premises(string Alternative, string Estimate, IReadOnlyList<string> Prior)
{
    public static Premises Vague { get; } = new("there is an effect", "the estimate", ["each test's own, as the request gives it"]);

    /// <summary>Words that hold for all the questions.</summary>
    public static Premises CommonTo(IEnumerable<Premises> questions) => questions.Aggregate((common, next) => new Premises(
        common.Alternative == next.Alternative ? common.Alternative : Vague.Alternative,
        common.Estimate == next.Estimate ? common.Estimate : Vague.Estimate,
        common.Prior.SequenceEqual(next.Prior) ? common.Prior : Vague.Prior));
}
