using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers.Many;

internal sealed record NamedTest(string Name, IQuestion Question);

/// <summary>Many tests that share the chance of an effect.</summary>
/// <param name="Tests">Those that passed their checks.</param>
/// <param name="Inclusion">The prior on that chance.</param>
/// <param name="Data">The field that holds a test's data.</param>
/// <param name="Notes">The request's, which hold what reading each test had to say.</param>
internal sealed record FamilyQuestion(NamedTest[] Tests, Prior Inclusion, Setting Data, Notes Notes) : IQuestion
{
    public SetUpTime SetUpTime => Integrals.Time;

    public ISetUpParts Parts => Integrals;

    /// <summary>For another width of the slab only the evidence is wanted, and it must be that of the same tests.</summary>
    private bool IsForEvidence { get; init; }

    private Integrals<TestOutcome> Integrals => new(
        Array.ConvertAll(Tests, test => test.Question),
        (index, cancellation) => IsForEvidence
            ? new TestOutcome(Tests[index].Question.Integrate(new SetUp(cancellation)).Evidence.LogBayesFactor)
            : TestOutcome.Of(Tests[index].Question, index, Tests.Length, cancellation),
        () => WrapperJson.Default.TestOutcomeArray);

    /// <summary>A setting that is the same in all tests is written once.</summary>
    public void WriteTo(Utf8JsonWriter request)
    {
        var ofTests = Array.ConvertAll(Tests, test => WrittenFields.Of(test.Question));
        foreach (var fields in ofTests)
            fields.Remove(CommonSettings.NullProbability.Path);

        var shared = new OrderedDictionary<string, JsonElement>(
            ofTests[0].Where(field => field.Key != Data.Path && Array.TrueForAll(ofTests, fields => fields.Has(field))))
        {
            [CommonSettings.Inclusion.Path] = WrittenFields.ValueOf(writer => Inclusion.ToJson().WriteTo(writer)),
        };

        request.WriteStartArray(WrapperSettings.Tests.Path);
        foreach (var (test, fields) in Tests.Zip(ofTests))
        {
            request.WriteStartObject();
            request.WriteString("name", test.Name);
            WrittenFields.Write(request, fields.Where(field => !shared.Has(field)));
            request.WriteEndObject();
        }

        request.WriteEndArray();
        WrittenFields.Write(request, shared);
    }

    public IPosterior Integrate(SetUp setUp)
    {
        var integrals = Integrals;
        var outcomes = integrals.All(setUp);
        return new FamilyPosterior(new Members(Tests, outcomes, Notes), Inclusion, () => integrals.Save(outcomes), setUp.Cancellation);
    }

    public IQuestion WithSlabWidth(double factor) => this with
    {
        Tests = Array.ConvertAll(Tests, test => test with { Question = test.Question.WithSlabWidth(factor) }),
        IsForEvidence = true,
    };

    /// <summary>One for each code that any test has, with the words of the likeliest such test.</summary>
    public IEnumerable<Caution> Cautions(Answer answer, CancellationToken cancellation) =>
        from term in answer.Terms.OrderByDescending(term => term.Probability)
        from caution in (term.Cautions ?? []).DistinctBy(caution => caution.Code)
        group (term.Name, Caution: caution) by caution.Code into alike
        let first = alike.First()
        select new Caution(
            alike.Key,
            $"In {alike.Count():N0} of {Counted(answer.Terms.Count, "test")}"
            + $"{(alike.Count() == 1 ? "," : $" ({Members.Some(alike.Select(test => test.Name))}). In")} {Quote(first.Name)}: "
            + $"{new Phrase(first.Caution.Parts)}");
}
