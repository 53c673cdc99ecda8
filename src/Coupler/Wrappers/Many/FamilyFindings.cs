using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Wrappers.Many;

/// <summary>Tells the answer to many tests.</summary>
internal sealed class FamilyFindings(IQuestionKind kind, JsonElement request, Answer answer)
{
    private const int MostSubjects = 10;
    private const string ShareMeans = "Chance of an effect";

    private readonly Discoveries discoveries = FamilyFields.Discoveries.In(answer) ?? new Discoveries([], 0);
    private readonly LeftOutTest[] leftOut = FamilyFields.LeftOut.In(answer) ?? [];

    private int Count => answer.Terms.Count;

    public Findings Tell()
    {
        var inclusion = CommonSettings.Inclusion.Stored(request)[0];
        var premises = Premises.CommonTo(EachAsASingleRequest().Select(kind.Premises));
        var listing = new TestListing(answer, discoveries);
        var isLearnt = inclusion.Family == CommonSettings.BetaInclusion;
        Fact[] chance = isLearnt ? [new(ShareMeans, Wording.Estimate(answer.Parameters[FamilyPosterior.Share]))] : [];
        return new Findings(
            Count == 1 ? "Does the one test have an effect?" : Invariant($"Which of the {Count:N0} tests have an effect?"),
            "no test has an effect",
            "at least one test has an effect",
            SharedChance.PriorNullLogOdds(inclusion, Count) - answer.LogBayesFactor)
        {
            Lead = [listing.Tests(premises, allowsForNumber: isLearnt)],
            Estimates = [EffectsToExpect(), Discovered(), .. chance],
            Data = [.. DataInWords()],
            Prior = [CommonSettings.InclusionInWords(inclusion, "test"), .. premises.Prior],
            Sections = [.. new[] { listing.LeftOut(leftOut), listing.Remarks() }.OfType<Section>()],
            Meanings = new Dictionary<string, string> { [FamilyPosterior.Share] = ShareMeans, [FamilyPosterior.Count] = "Effects" },
            AveragedOver = "all patterns of effects",
            SlabNote = "The slabs of all tests change together.",
            Tested = FamilyPosterior.Count,
            Subjects = [.. answer.Terms.Select((test, i) => i < MostSubjects ? test.Name : "…").Take(MostSubjects + 1)],
        };
    }

    private IEnumerable<JsonElement> EachAsASingleRequest()
    {
        var shared = WrittenFields.In(request);
        shared.Remove(WrapperSettings.Tests.Path, out var tests);
        return tests.EnumerateArray().Select(test => WrittenFields.ObjectOf(
            writer => WrittenFields.Write(writer, WrittenFields.In(test).UnionBy(shared, field => field.Key))));
    }

    private Fact EffectsToExpect()
    {
        var quantiles = answer.Parameters[FamilyPosterior.Count].Quantiles;
        var expected = answer.Terms.Sum(test => test.Probability);
        var inWords = expected < 100 ? Figures.Of(expected, expected < 1 ? 2 : 3) : Invariant($"{expected:N0}");
        return new Fact(
            "Effects to expect", Invariant($"{inWords} of {Count:N0} (95% interval {quantiles["0.025"]:N0} to {quantiles["0.975"]:N0})"));
    }

    private Fact Discovered()
    {
        var limit = Wording.Percent(Discoveries.MostFalse);
        if (discoveries.Names.Count == 0)
            return new Fact("Discoveries", $"none: any list would have over {limit} expected false entries");

        // The promise is of the list as a whole, and sure entries make room for doubtful ones.
        var weakest = answer.Terms.First(test => test.Name == discoveries.Names[^1]);
        var doubt = weakest.Probability < 1 - Discoveries.MostFalse ? $"; the weakest has only {Wording.Percent(weakest.Probability)}" : "";
        return new Fact(
            "Discoveries",
            $"{Counted(discoveries.Names.Count, "test")}: {Members.Some(discoveries.Names)}{doubt}",
            $"the longest list with at most {limit} expected false entries; it has {Wording.Percent(discoveries.ExpectedFalseShare)}");
    }

    private IEnumerable<string> DataInWords()
    {
        yield return Counted(Count, "test") + (leftOut.Length == 0 ? "" : Invariant($", and {leftOut.Length:N0} left out"));
        yield return "the tests are treated as independent: outcomes that go together are counted as more evidence than they are";
    }
}
