using ClassCoupler.Data;

namespace ClassCoupler.Wrappers.Many;

/// <summary>The tests that make the family and those that were left out, with what reading and integrating said of each.</summary>
internal sealed class Members
{
    private const int MostNamed = 5, MostWarnings = 10;

    /// <exception cref="RefusalException">No test could be integrated.</exception>
    public Members(NamedTest[] tests, TestOutcome[] outcomes, Notes notes)
    {
        var ofReading = notes.Tests ?? [];
        var byName = ofReading.ToLookup(test => test.Name);
        (string Name, TestOutcome Outcome)[] all = [.. tests.Select(test => test.Name).Zip(outcomes)];
        Kept =
        [
            .. all.Where(test => test.Outcome.LeftOut is null).Select(test => (test.Name, test.Outcome with
            {
                Cautions = [.. byName[test.Name].SelectMany(noted => noted.Cautions), .. test.Outcome.Cautions],
                Warnings = [.. byName[test.Name].SelectMany(noted => noted.Warnings), .. test.Outcome.Warnings],
            })),
        ];
        var reasons = ofReading.Select(test => (test.Name, test.LeftOut)).Concat(all.Select(test => (test.Name, test.Outcome.LeftOut)));
        LeftOut =
        [
            .. from test in reasons
               where test.LeftOut is not null
               select new LeftOutTest(test.Name, test.LeftOut.Message, test.LeftOut.Parts),
        ];
        if (Kept.Length == 0)
            throw new RefusalException(RefusalException.Invalid, "", $"No test can be run. The last: {new Phrase(LeftOut[^1].Parts)}");
    }

    public (string Name, TestOutcome Outcome)[] Kept { get; }

    public LeftOutTest[] LeftOut { get; }

    /// <summary>For the result as a whole, however many tests there are. Each test keeps its own in full.</summary>
    public IReadOnlyList<string> Warnings
    {
        get
        {
            var ofLeftOut = LeftOut.Select(test => $"Left out the test {Quote(test.Name)}: {FirstSentence(test.Reason)}");
            var alike = Kept.SelectMany(test => test.Outcome.Warnings, (test, warning) => (test.Name, warning))
                .GroupBy(of => of.warning, of => of.Name);
            var ofKept = alike.Select(names => names.Count() == Kept.Length ? names.Key : $"In {Some(names)}: {names.Key}");
            return
            [
                .. AtMostTen([.. ofLeftOut], more => $"Left out {Counted(more, "more test")}, {LeftOut.Length:N0} in all."),
                .. AtMostTen([.. ofKept], more => $"The tests have {Counted(more, "more warning")}."),
            ];
        }
    }

    /// <summary>As in <c>"a", "b" and 12 more</c>.</summary>
    public static string Some(IEnumerable<string> names) =>
        List(names.Take(MostNamed)) + (names.Count() - MostNamed is > 0 and var more ? Invariant($" and {more:N0} more") : "");

    /// <summary>The rest is advice for a single test.</summary>
    private static string FirstSentence(string text) =>
        text.IndexOf(". ", StringComparison.Ordinal) is >= 0 and var end ? text[..(end + 1)] : text;

    private static string[] AtMostTen(string[] warnings, Func<int, FormattableString> rest) => warnings.Length <= MostWarnings
        ? warnings
        : [.. warnings[..MostWarnings], Invariant(rest(warnings.Length - MostWarnings)) + " The report and terms.csv list them."];
}
