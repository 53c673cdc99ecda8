using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using static ClassCoupler.Data.TableRefusals;
using static ClassCoupler.Wrappers.WrapperSettings;

namespace ClassCoupler.Wrappers.Many;

/// <summary>Asks a question of each outcome column of a table, of each level of the column that splits it, or of each of both.</summary>
internal sealed class TableFamily(IQuestionKind kind, QuestionFields fields, TableColumns columns)
{
    private readonly ITable table = columns.Table;
    private readonly Field request = fields.Request;

    /// <summary>Returns null after recording faults.</summary>
    public static List<NamedAttempt>? Read(IQuestionKind kind, QuestionFields fields)
    {
        var request = fields.Request;
        var faultsBefore = request.Faults.Count;
        var each = Each.Read(request);
        var by = By.Read(request);
        if (each is not null && kind.Outcome is null)
            Each.In(request).Refuse($"this model has no single column of outcomes. Split the rows with {By}.");
        else if (each is not null && kind.Outcome?.Role is NameSetting role)
            role.In(request).Forbid($"{Each} already names the columns");

        return request.Faults.Count > faultsBefore
            ? null
            : fields.ReadTable(kind.DataInJson, columns => new TableFamily(kind, fields, columns).Ask(each, by));
    }

    private static void RequireFew(long tests)
    {
        if (tests > MostTests)
            throw new RefusalException(RefusalException.OverLimit, Each.Path, TooMany(tests));
    }

    private List<NamedAttempt> Ask(string[]? each, string? by)
    {
        // The question takes these later, and must find them free.
        HashSet<int> named = [.. NamesInTable.In(request, kind.Settings).Columns.SelectMany(table.Matching).Select(column => column.Index)];
        Column Take(IRequestField role, Column column) =>
            named.Contains(column.Index) ? throw columns.InUse(role, column) : columns.Take(role, column);

        var split = by is null ? null : Take(By, columns.Find(By, by));
        var found = Each.IsEverything(each) ? AllOutcomes(named) : each?.Select(name => columns.Find(Each, name));
        Column[] outcomes = [.. (found ?? []).Select(column => Take(Each, column))];
        RequireFew(outcomes.Length);

        var reading = new SharedReading(table, outcomes, split);
        var views = new TableViews(table, split is null ? outcomes : [.. outcomes, split]);
        List<NamedAttempt> attempts = [];
        foreach (var outcome in outcomes.DefaultIfEmpty())
            attempts.AddRange(AskOfEachLevel(outcome, reading, views));

        NoteOnce(attempts);
        return attempts;
    }

    /// <summary>The levels are known only once the first test has said which columns and rows it wants.</summary>
    private IEnumerable<NamedAttempt> AskOfEachLevel(Column? outcome, SharedReading reading, TableViews views)
    {
        var standIns = StandInsFor(outcome);
        for (var level = 0; level == 0 || level < reading.Levels.Count; level++)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            List<string> ofColumn = [];
            var attempt = Attempt.Of(kind, fields, standIns, views.With(wanted => reading.Read(wanted, outcome, level, ofColumn)));
            if (reading.SpoilsAll)
                throw attempt.Faults.ToRefusal();
            RequireFew((long)reading.Levels.Count * reading.OutcomeCount);

            attempt.Notes.Warnings.InsertRange(0, ofColumn);
            string?[] name = [outcome?.Name, reading.Levels.ElementAtOrDefault(level)];
            yield return new NamedAttempt(string.Join(" | ", name.OfType<string>()), attempt);
        }
    }

    private Dictionary<string, Field> StandInsFor(Column? outcome)
    {
        if (outcome is null || kind.Outcome?.Role is not { } role)
            return [];

        var value = WrittenFields.ValueOf(writer =>
        {
            if (role is not NameListSetting list)
            {
                writer.WriteStringValue(outcome.Name);
                return;
            }

            writer.WriteStartArray();
            foreach (var name in (list.Read(request with { Faults = new Faults() }) ?? []).Append(outcome.Name))
                writer.WriteStringValue(name);
            writer.WriteEndArray();
        });
        return new() { [role.Path] = new Field(value, role is NameListSetting ? role.Path : Each.Path, request.Faults) };
    }

    private List<Column> AllOutcomes(HashSet<int> named)
    {
        var free = table.Columns.Where(column => !named.Contains(column.Index) && !columns.IsTaken(column)).ToList();
        var fitting = kind.Outcome?.Values is { } values ? table.ColumnsOf(values).Intersect(free).ToList() : free;
        List<Column> outcomes = [.. fitting.Except(Identifiers.Among(fitting, table))];
        if (outcomes.Count == 0)
            throw Refusal(Each, $"no column is left that holds values to test. {table.ColumnsInWords}");
        if (outcomes.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw Refusal(Each, $"several columns are named {Quote(repeated)}. Rename one of them.");

        if (free.Except(outcomes).Select(column => column.Name).ToList() is [_, ..] others)
            fields.Notes.Warnings.Add($"Not tested, since they identify the rows or hold no values to test: {List(others)}.");
        return outcomes;
    }

    /// <summary>All tests have the same further columns, and a table that was read for each has said the same each time.</summary>
    private void NoteOnce(List<NamedAttempt> attempts)
    {
        var notes = fields.Notes;
        var outcomes = notes.Columns.Select(use => use.Name).ToHashSet();
        var ofFirst = attempts.Find(test => test.Attempt.Question is not null)?.Attempt.Notes.Columns ?? [];
        notes.Columns.InsertRange(0, ofFirst.Where(use => !outcomes.Contains(use.Name)));
        notes.Warnings = [.. notes.Warnings.Distinct()];
        notes.Cautions = [.. notes.Cautions.DistinctBy(caution => caution.Code)];
    }
}
