using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ClassCoupler.Coupling;
using ClassCoupler.Data;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Words;
using ClassCoupler.Streams;
using ClassCoupler.Summaries;

namespace ClassCoupler.Tests.OwnQuestion;

/// <summary>
/// A whole question in one file: does a random walk drift? Its steps are normal with variance 1, about a drift that is 0
/// or else normal. It has no groups, and the order of the rows matters.
/// </summary>
internal sealed class DriftKind : IQuestionKind
{
    public static readonly NameSetting Position =
        new("table.position", "Positions", "The column of the walk's positions", Names.NumberColumns) { Flag = "position" };

    public static readonly StructuredSetting Walk =
        new("walk", "The number of steps and the distance gone", () => new JsonObject { ["type"] = "array" });

    public static readonly PriorFamily Centred = new("centred", "centred normal", new PriorParameter("sd", NumberRange.Scale))
    {
        Flag = "drift-sd",
    };

    public static readonly PriorSetting Drift =
        new("prior.drift", "Prior on the drift", "The drift's standard deviation", Centred) { Default = new Prior(Centred, 1) };

    public static readonly ResultField<double> Speed = new("speed", "The distance gone in a step", () => DriftJson.Default.Double);

    public string Name => "drift";

    public string Help => "Does a random walk drift?";

    public IReadOnlyList<Setting> Settings => [Walk, Position, Drift];

    public IReadOnlyList<ResultField> ResultFields => [Speed];

    public IQuestion? Read(QuestionFields fields)
    {
        var prior = Drift.Read(fields.Request);
        var column = Position.Read(fields.Request);
        var walk = fields.HasTable
            ? fields.ReadTable(Walk, columns => ReadWalk(columns, column))
            : Walk.In(fields.Request).Numbers(NumberRange.Location);
        if (walk is not (null or [>= 1, _]))
            fields.Data(Walk).Refuse($"a walk needs a step. Check {Position}.");
        return walk is [var steps, var distance] && prior is not null ? new DriftQuestion(steps, distance, prior.Numbers[0]) : null;
    }

    public Findings Describe(JsonElement request, Answer answer) =>
        new("Does the walk drift?", "it has no drift", "it drifts", NullLogOdds: -answer.LogBayesFactor)
        {
            Lead = [new Section("The walk", new Grid("walk", "As it went", ["Of", "Speed"], [["All steps", $"{Speed.In(answer)}"]]))],
            Estimates = [new Fact("Drift", Wording.Estimate(answer.Parameters["drift"]))],
            Data = [$"{Walk.StoredIn(request)[0]} steps"],
            Prior = [$"drift {Drift.Stored(request)[0]}"],
            Figure = new AtomFigure("The drift", "Drift", "", answer.Parameters["drift"], answer.Classes[0].Probability, "none"),
            Tested = "drift",
        };

    private static double[] ReadWalk(TableColumns columns, string? name)
    {
        var column = columns.TakeValues(Position, name, NumberRange.Location);
        var rows = columns.Table.Read(new ColumnsWanted(new NumbersWanted(column, NumberRange.Location)));
        var known = Enumerable.Range(0, rows.Count).Where(row => !double.IsNaN(rows.Numbers[0][row])).ToList();
        return known is [var first, .., var last] ? [last - first, rows.Numbers[0][last] - rows.Numbers[0][first]] : [0, 0];
    }
}

internal sealed record DriftQuestion(double Steps, double Distance, double PriorSd) : IQuestion
{
    private double Variance => 1 / (Steps + 1 / (PriorSd * PriorSd));

    public void WriteTo(Utf8JsonWriter request)
    {
        request.WritePropertyName(DriftKind.Walk.Name);
        new JsonArray(Steps, Distance).WriteTo(request);
        request.WriteStartObject("prior");
        DriftKind.Drift.Write(request, new Prior(DriftKind.Centred, PriorSd));
        request.WriteEndObject();
    }

    public IPosterior Integrate(SetUp setUp)
    {
        var logBayesFactor = Math.Log(Math.Sqrt(Variance) / PriorSd) + Distance * Distance * Variance / 2;
        var classes = ListedClasses.Of(
            [new Parameter("drift", Atom: 0)], [new ReducedClass(0), new ReducedClass(logBayesFactor)], Complete);
        return new DriftPosterior(classes, Distance / Steps);
    }

    public IQuestion WithSlabWidth(double factor) => this with { PriorSd = PriorSd * factor };

    private void Complete(Deviates deviates, double[][] _, DrawChunk chunk)
    {
        var normals = deviates.Normal();
        for (var lane = 0; lane < chunk.Count; lane++)
            chunk.Values[0][lane] = chunk.Classes[lane] == 0 ? 0 : Distance * Variance + Math.Sqrt(Variance) * normals[lane];
    }
}

internal sealed class DriftPosterior(ListedClasses classes, double speed) : ListedPosterior(classes, nullProbability: 0.5)
{
    public override Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters) =>
        base.Conclude(counts, parameters) with { Details = [DriftKind.Speed.With(speed)] };
}

[JsonSerializable(typeof(double))]
internal sealed partial class DriftJson : JsonSerializerContext;
