using System.Text.Json.Nodes;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers;

/// <summary>The fields with which a request asks its question many times.</summary>
internal static class WrapperSettings
{
    public const int MostTests = 50_000;

    /// <summary>In place of a stage's data: how many items of each of the request's lists of single values it has.</summary>
    public const string LengthsOfAStage = "lengths";

    public static NameListSetting Each { get; } =
        new("table.each", "A test for each", "A test for each of these columns of values, or for all", Names.AnyColumns, MostTests)
        {
            Flag = "each",
            Placeholder = "A,B|all",
            Everything = "all",
            Replaces = OutcomeRole.UsualPath,
        };

    public static NameSetting By { get; } = new("table.by", "Split by", "A test for each value of this column", Names.AnyColumns)
    {
        Flag = "by",
        Placeholder = "COL",
        WithoutOne = "no split",
    };

    public static StructuredSetting Tests { get; } = new(
        "tests",
        "Many tests without a table: each has a name, its data as a single test would, and any settings that are its own",
        () => Schemas.ListOf(ItemWith("name", new JsonObject { ["type"] = "string" }), 1, MostTests));

    public static SwitchSetting Sequential { get; } =
        new("sequential", "Evidence as the rows came in", "Also give the Bayes factor as the rows came in") { Flag = "sequential" };

    public static StructuredSetting Stages { get; } = new(
        "stages",
        "For sequential without rows: each has n, and the data as they stood after that many rows if there were enough",
        () => Schemas.ListOf(StageSchema(), 1, Growing.Schedule.MostStages));

    public static IReadOnlyList<Setting> All { get; } = [Each, By, Tests, CommonSettings.Inclusion, Sequential, Stages];

    /// <summary>What an item of <see cref="Tests"/> may have beside its name.</summary>
    public static IEnumerable<Setting> OwnOfATest(IQuestionKind kind) =>
        kind.Settings.Where(setting => !setting.IsOfTable && setting != CommonSettings.NullProbability);

    public static string TooMany(long tests) => Invariant($"{tests:N0} tests are over the limit of {MostTests:N0} tests.");

    private static JsonObject StageSchema()
    {
        var stage = ItemWith("n", NumberRange.Size.ToSchema());
        stage["properties"]![LengthsOfAStage] = Schemas.ListOf(NumberRange.Size.ToSchema());
        return stage;
    }

    private static JsonObject ItemWith(string key, JsonObject schema) =>
        new() { ["type"] = "object", ["required"] = new JsonArray(key), ["properties"] = new JsonObject { [key] = schema } };
}
