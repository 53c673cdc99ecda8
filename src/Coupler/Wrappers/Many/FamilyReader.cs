using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using static ClassCoupler.Wrappers.WrapperSettings;

namespace ClassCoupler.Wrappers.Many;

/// <summary>Reads many tests, from <c>tests</c> or from a table, and leaves out those that cannot be run.</summary>
internal sealed class FamilyReader(IQuestionKind kind, QuestionFields fields)
{
    // A column's name and a level's, with room for what joins them.
    private const int LongestName = 2 * Levels.LongestName + 10;

    private readonly Field request = fields.Request;

    private Field Source => Array.Find([Tests.In(request), Each.In(request), By.In(request)], source => source.IsGiven);

    /// <summary>Returns null after recording faults.</summary>
    public IQuestion? Read()
    {
        var inclusion = CommonSettings.Inclusion.Read(request);
        CommonSettings.NullProbability.In(request).Forbid($"many tests share a chance of an effect; give {CommonSettings.Inclusion}");
        if (fields.Candidates == CandidateKind.Prior)
            CommonSettings.Candidates.In(request).Forbid("many tests have no candidates from the prior; use \"tuned\"");

        var attempts = Tests.In(request).IsGiven ? FromJson() : TableFamily.Read(kind, fields);
        if (attempts is null || inclusion is null)
            return null;

        NamedTest[] tests = [.. attempts.Select(test => test.ToTest()).OfType<NamedTest>()];
        if (tests.Length == 0)
        {
            RefuseAll(attempts);
            return null;
        }

        if (Workload.Excess([.. tests.Select(test => test.Question)]) is { } excess)
            Source.RefuseOverLimit(excess);
        foreach (var (name, attempt) in attempts)
            Note(name, attempt);
        return new FamilyQuestion(tests, inclusion, kind.DataInJson, fields.Notes);
    }

    private List<NamedAttempt>? FromJson()
    {
        var list = Tests.In(request);
        var data = kind.DataInJson;
        if (fields.HasTable || data.In(request).IsGiven)
            list.Refuse($"give either tests or {(fields.HasTable ? "table" : data.Path)}, not both.");
        else if (!list.IsList || list.Element.GetArrayLength() == 0)
            list.Expected($"a list of tests, each with a name and {data.Path}");
        else if (list.Element.GetArrayLength() > MostTests)
            list.RefuseOverLimit(TooMany(list.Element.GetArrayLength()));
        else
            return ReadListed(list);
        return null;
    }

    private List<NamedAttempt>? ReadListed(Field list)
    {
        var name = new NameSetting("name", "Name", "The test's name", Names.Text);
        Setting[] own = [.. OwnOfATest(kind)];
        var shape = new Shape([name, .. own]);
        var faultsBefore = request.Faults.Count;
        HashSet<string> names = [];
        List<NamedAttempt> attempts = [];
        foreach (var test in list.Items())
        {
            if (!shape.Check(test) || ReadName(name.In(test), names) is not { } text)
                continue;

            var standIns = own.Where(setting => setting == kind.DataInJson || setting.In(test).IsGiven)
                .ToDictionary(setting => setting.Path, setting => setting.In(test));
            var attempt = Attempt.Of(kind, fields, standIns);
            attempts.Add(new NamedAttempt(text, attempt));

            // A misspelt field is a fault of the request, and no property of the test's data.
            foreach (var fault in attempt.Faults.Listed.Where(fault => fault.Kind == FaultKind.Unknown))
                request.Faults.Add(fault);
        }

        return request.Faults.Count == faultsBefore ? attempts : null;
    }

    private static string? ReadName(Field field, HashSet<string> taken)
    {
        var name = NameSetting.ReadName(field, LongestName);
        if (!field.IsGiven)
            field.Expected("a name");
        else if (name is not null && !taken.Add(name))
            field.Forbid("another test has this name");
        return name;
    }

    /// <summary>The fault then most likely lies in a setting, and the first test's faults name it.</summary>
    private void RefuseAll(List<NamedAttempt> attempts)
    {
        var first = attempts[0].Attempt.Faults;
        if (attempts.Exists(test => test.Attempt.Faults.Listed[0].Message.ToString() != first.Listed[0].Message.ToString()))
            Source.Refuse($"none of the {attempts.Count:N0} tests can be run. The faults of the first, {Quote(attempts[0].Name)}, follow.");
        request.Faults.AddAll(first.ToRefusal());
    }

    private void Note(string name, Attempt attempt)
    {
        if (attempt.Question is null)
            fields.Notes.Add(new TestNotes(name) { LeftOut = LeftOutTest.ReasonIn(attempt.Faults.ToRefusal()) });
        else if (attempt.Notes is not { Warnings: [], Cautions: [] })
            fields.Notes.Add(new TestNotes(name) { Warnings = attempt.Notes.Warnings, Cautions = attempt.Notes.Cautions });
    }
}

internal sealed record NamedAttempt(string Name, Attempt Attempt)
{
    public NamedTest? ToTest() => Attempt.Question is { } question ? new NamedTest(Name, question) : null;
}
