using System.Text.Json;
using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Fit;
using ClassCoupler.Summaries;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>The question after <paramref name="N"/> rows, if they were enough to ask it.</summary>
internal sealed record Stage(long N, IQuestion? Question);

/// <summary>The log Bayes factor after <paramref name="N"/> rows, if there is one.</summary>
internal sealed record SequentialPoint(long N, double? LogBayesFactor)
{
    public static ResultField<SequentialPoint[]> Field { get; } = new(
        "sequential", "The log Bayes factor after n rows, or null while there is none", () => WrapperJson.Default.SequentialPointArray);
}

/// <summary>A question whose result also has the evidence of its earlier stages. Its draws are the whole question's.</summary>
/// <param name="Whole">The question of all rows.</param>
/// <param name="Stages">By rising size.</param>
/// <param name="Data">The field that holds a stage's data.</param>
internal sealed record SequentialQuestion(IQuestion Whole, Stage[] Stages, StructuredSetting Data) : IQuestion
{
    // Stages that each repeat their rows are some 30 times the size of the data.
    private const int MostItemsRepeated = 10_000;

    public SetUpTime SetUpTime => Integrals.Time > Whole.SetUpTime ? Integrals.Time : Whole.SetUpTime;

    public ISetUpParts Parts => Integrals;

    private Integrals<SequentialPoint> Integrals => new(
        Array.ConvertAll(Stages, stage => stage.Question),
        (index, cancellation) => new SequentialPoint(Stages[index].N, Stages[index].Question?.TryLogBayesFactor(cancellation)),
        () => WrapperJson.Default.SequentialPointArray);

    public void WriteTo(Utf8JsonWriter request)
    {
        Whole.WriteTo(request);
        request.WriteBoolean(WrapperSettings.Sequential.Path, true);
        var rows = new RowsInJson(new Field(DataOf(Whole), Data.Path, new Faults()), Data.ListsOfRows);
        var areMany = rows.Lengths().Sum() > MostItemsRepeated;
        request.WriteStartArray(WrapperSettings.Stages.Path);
        foreach (var (n, question) in Stages)
        {
            request.WriteStartObject();
            request.WriteNumber("n", n);
            if (question is not null)
                WriteData(request, DataOf(question), areMany ? rows : null);
            request.WriteEndObject();
        }

        request.WriteEndArray();
    }

    public IPosterior Integrate(SetUp setUp)
    {
        var whole = Whole.Integrate(new SetUp(setUp.Cancellation));
        var integrals = Integrals;
        return new WithPoints(whole, integrals.All(setUp), integrals);
    }

    public IQuestion WithSlabWidth(double factor) => Whole.WithSlabWidth(factor);

    public IEnumerable<Caution> Cautions(Answer answer, CancellationToken cancellation) => Whole.Cautions(answer, cancellation);

    private JsonElement DataOf(IQuestion question) => WrittenFields.Of(question)[Data.Path];

    /// <summary>As the lengths to which the given rows are cut, if that makes the same data.</summary>
    private void WriteData(Utf8JsonWriter stage, JsonElement data, RowsInJson? rows)
    {
        if (rows?.LengthsOf(data) is not { } lengths)
        {
            stage.WritePropertyName(Data.Path);
            data.WriteTo(stage);
            return;
        }

        stage.WriteStartArray(WrapperSettings.LengthsOfAStage);
        Array.ForEach(lengths, stage.WriteNumberValue);
        stage.WriteEndArray();
    }

    private sealed class WithPoints(IPosterior whole, SequentialPoint[] points, Integrals<SequentialPoint> integrals) : IPosterior
    {
        public IReadOnlyList<Parameter> Parameters => whole.Parameters;

        public Evidence Evidence => whole.Evidence;

        public int CounterCount => whole.CounterCount;

        public IReadOnlyList<string> Warnings => whole.Warnings;

        public ICandidates Tuned(Within hypotheses) => whole.Tuned(hypotheses);

        public ICandidates? FromPrior() => whole.FromPrior();

        public void Count(DrawChunk chunk) => whole.Count(chunk);

        public byte[] Save() => integrals.Save(points);

        public Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters)
        {
            var conclusion = whole.Conclude(counts, parameters);
            return conclusion with { Details = [.. conclusion.Details, SequentialPoint.Field.With(points)] };
        }
    }
}
