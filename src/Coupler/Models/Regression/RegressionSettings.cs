using ClassCoupler.Data;
using ClassCoupler.Models.Regression.Reading;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Regression;

internal static class RegressionSettings
{
    public const int MostColumns = 200;

    public static StructuredSetting InJson { get; } =
        new("data", "A regression's data without a table: its terms, and its rows or their sufficient statistics", DataSchema.Create)
        {
            ListsOfRows = ["rows"],
        };

    public static NameSetting Response { get; } =
        new("table.value", "Response", "The column of numbers to predict", Names.NumberColumns) { Flag = "value", Placeholder = "COL" };

    public static NameListSetting Predictors { get; } = new(
        "table.predictors", "Predictors", "The terms, with A:B for an interaction; by default all other columns", Names.Terms, MostColumns)
    {
        Flag = "predictors",
        Placeholder = "A,B,A:B",
    };

    public static NameListSetting Always { get; } =
        new("table.always", "Always in", "Terms that are never left out", Names.Terms, MostColumns)
        {
            Flag = "always",
            Placeholder = "A,B",
        };

    public static NameListSetting Factors { get; } =
        new("table.factors", "Categories", "Columns of numbers that stand for categories", Names.AnyColumns, MostColumns)
        {
            Flag = "factors",
            Placeholder = "A,B",
        };

    public static PriorFamily ZellnerSiow { get; } =
        new("zellnerSiow", "Zellner-Siow", new PriorParameter("scale", new NumberRange(1e-3, 1e3), Default: Math.Sqrt(2) / 4))
        {
            Flag = "effect-scale",
            Placeholder = "R",
            Help = "The scale of the Zellner-Siow prior on the coefficients",
        };

    public static PriorFamily Zellner { get; } =
        new("zellner", "Zellner", new PriorParameter("g", new NumberRange(1e-3, 1e15)))
        {
            Flag = "zellner-g",
            Placeholder = "G",
            Help = "Zellner's prior on the coefficients, with this g",
        };

    public static PriorSetting Coefficients { get; } =
        new("prior.coefficients", "Coefficients", "The prior on the coefficients of the terms that are in", ZellnerSiow, Zellner)
        {
            Default = new Prior(ZellnerSiow, Math.Sqrt(2) / 4),
            IsAdvanced = true,
        };
}
