using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>Reads a question, and the same question of its data's first rows. A stage with too few of them has none.</summary>
internal sealed class StageReader(IQuestionKind kind, QuestionFields fields)
{
    private readonly Field request = fields.Request;
    private readonly StructuredSetting data = kind.DataInJson;

    private Field Switch => WrapperSettings.Sequential.In(request);

    private RowsInJson Rows => new(data.In(request), data.ListsOfRows);

    /// <summary>Returns null after recording faults.</summary>
    public IQuestion? Read()
    {
        var listed = WrapperSettings.Stages.In(request);
        if (fields.HasTable)
        {
            listed.RefuseIfGiven("give either stages or table, not both.");
            return fields.ReadTable(data, columns => FromTable(columns.Table));
        }

        if (kind.Read(fields) is not { } whole || request.Faults.Count > 0 || !IsQuick(whole))
            return null;

        var stages = listed.IsGiven ? FromList(listed) : FromRowsInJson(whole);
        return stages is null ? null : new SequentialQuestion(whole, stages, data);
    }

    private bool IsQuick(IQuestion whole)
    {
        var excess = Workload.Excess([whole]);
        if (excess is not null)
            Switch.RefuseOverLimit(excess);
        return excess is null;
    }

    private SequentialQuestion FromTable(ITable table)
    {
        var views = new TableViews(table, hidden: []);
        GrowingRows? rows = null;
        var attempt = Attempt.Of(kind, fields, [], views.With(wanted => (rows = new GrowingRows(table, wanted)).All));
        if (attempt.Question is not { } whole || rows is null)
            throw attempt.Faults.ToRefusal();

        fields.Notes.Add(attempt.Notes);
        var ofWhole = WrittenFields.Of(whole);
        Stage StageAt(int n)
        {
            table.Cancellation.ThrowIfCancellationRequested();
            var first = views.With(_ => rows.First(n));
            var question = n == rows.Count ? whole : Attempt.Of(kind, fields, [], first, wantsCautions: false).Question;

            // Rows can settle more than the data, such as which categories there are. Only the same question makes a point.
            var isSame = question is not null && WrittenFields.Of(question).All(field => field.Key == data.Path || ofWhole.Has(field));
            return new Stage(n, isSame ? question : null);
        }

        return new SequentialQuestion(whole, IsQuick(whole) ? [.. Schedule.For(rows.Count).Select(StageAt)] : [], data);
    }

    private Stage[]? FromRowsInJson(IQuestion whole)
    {
        var count = Rows.Count();
        if (count == 0)
        {
            Switch.Refuse($"totals do not say how the data came in. Give a table or single values, or list the {WrapperSettings.Stages}.");
            return null;
        }

        IQuestion? After(int n) => n == count ? whole : Ask(Rows.First(n)).Question;
        return [.. Schedule.For(count).Select(n => new Stage(n, After(n)))];
    }

    private Stage[]? FromList(Field list)
    {
        if (!list.IsList || list.Element.GetArrayLength() is 0 or > Schedule.MostStages)
        {
            list.Expected($"a list of 1 to {Schedule.MostStages} stages, each with n and {data.Path}");
            return null;
        }

        List<Stage> stages = [];
        foreach (var item in list.Items())
        {
            var isStage = item.IsObjectOf("n", data.Path, WrapperSettings.LengthsOfAStage);
            if (!isStage || item["n"].RequiredNumber(NumberRange.Size) is not { } n)
                continue;
            if (stages is [.., var previous] && n <= previous.N)
                item["n"].Forbid("each stage needs more rows than the one before");

            // Data that are well formed may still be too few.
            var attempt = DataOf(item) is { } ofStage ? Ask(ofStage) : null;
            foreach (var fault in attempt?.Faults.Listed.Where(fault => fault.Kind != FaultKind.Unusable) ?? [])
                request.Faults.Add(fault);
            stages.Add(new Stage((long)n, attempt?.Question));
        }

        if (Workload.Excess(stages.ConvertAll(stage => stage.Question)) is { } excess)
            list.RefuseOverLimit(excess);
        return [.. stages];
    }

    /// <summary>Null if the stage has none, or after recording faults.</summary>
    private Field? DataOf(Field stage)
    {
        var field = stage[WrapperSettings.LengthsOfAStage];
        if (data.In(stage).IsGiven)
        {
            field.RefuseIfGiven($"give either this or the stage's {data.Path}, not both.");
            return data.In(stage);
        }

        if (!field.IsGiven || field.Numbers(NumberRange.Size) is not { } lengths)
            return null;

        var whole = Rows.Lengths();
        if (lengths.Length == whole.Length && lengths.Zip(whole).All(pair => pair.First <= pair.Second))
            return Rows.CutTo(Array.ConvertAll(lengths, length => (int)length));

        field.Refuse($"expected a length for each of the request's {whole.Length} lists of single values, and none longer than its list.");
        return null;
    }

    private Attempt Ask(Field otherData) => Attempt.Of(kind, fields, new() { [data.Path] = otherData }, wantsCautions: false);
}
