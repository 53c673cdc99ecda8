using System.Text.RegularExpressions;
using ClassCoupler.Questions;

namespace ClassCoupler.Wrappers.Many;

/// <summary>What many tests add to <c>result.json</c>, beside their <c>terms</c>.</summary>
internal static class FamilyFields
{
    public static ResultField<Discoveries> Discoveries { get; } = new(
        "discoveries",
        "With many tests: the longest list, likeliest first, whose expected share of false entries is at most 5%",
        () => WrapperJson.Default.Discoveries);

    public static ResultField<LeftOutTest[]> LeftOut { get; } =
        new("leftOut", "With many tests: those that could not be run, and why", () => WrapperJson.Default.LeftOutTestArray);
}

/// <param name="Names">Of tests, the likeliest first.</param>
/// <param name="ExpectedFalseShare">The mean probability that one of them has no effect; 0 for an empty list.</param>
internal sealed record Discoveries(IReadOnlyList<string> Names, double ExpectedFalseShare)
{
    public const double MostFalse = 0.05;

    /// <summary>The mean rises with each further test, so the first that takes it past the limit ends the list.</summary>
    public static Discoveries Among(IEnumerable<TermSummary> tests)
    {
        List<string> names = [];
        var expectedFalse = 0d;
        foreach (var test in tests.OrderByDescending(test => test.LogBayesFactor))
        {
            if (expectedFalse + (1 - test.Probability) > MostFalse * (names.Count + 1))
                break;

            expectedFalse += 1 - test.Probability;
            names.Add(test.Name);
        }

        return new Discoveries(names, expectedFalse / Math.Max(1, names.Count));
    }
}

/// <param name="Name">The test's.</param>
/// <param name="Reason">In the names of the request's JSON.</param>
/// <param name="Parts">The same, for wording in other names.</param>
internal sealed partial record LeftOutTest(string Name, string Reason, IReadOnlyList<PhrasePart> Parts)
{
    /// <summary>The first fault. One in an item of the data in JSON makes no sense without that item's path.</summary>
    public static Caution ReasonIn(RefusalException refusal)
    {
        var fault = refusal.Faults[0];
        var path = TestsOwnPath().Replace(fault.Path, "");
        var needsPath = fault.Kind != FaultKind.Unusable || path.Contains('[');
        return new Caution(refusal.Code, needsPath ? Phrase.Of($"{path}: {fault.Message}") : fault.Message);
    }

    [GeneratedRegex(@"^tests\[\d+\]\.")]
    private static partial Regex TestsOwnPath();
}
