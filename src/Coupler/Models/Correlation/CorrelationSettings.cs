using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Correlation;

internal static class CorrelationSettings
{
    /// <summary>The reciprocals of the shapes that other beta priors may have.</summary>
    public static NumberRange Widths { get; } = new(1 / NumberRange.Shape.Max, 1 / NumberRange.Shape.Min);

    public static StructuredSetting InJson { get; } =
        new("data", "A correlation's data without a table: the lists x and y, or n and r", CorrelationJson.Schema)
        {
            ListsOfRows = ["x", "y"],
        };

    public static NameListSetting Columns { get; } =
        new("table.columns", "Columns to correlate", "The two columns, if the table has more", Names.NumberColumns, 2)
        {
            Flag = "columns",
            Placeholder = "A,B",
            Suggested = 2,
        };

    public static ChoiceSetting Alternative { get; } = new(
        "alternative",
        "Alternative",
        "The sign that the correlation may have",
        new("twoSided", "either sign"),
        new("greater", "positive"),
        new("less", "negative"))
    {
        Flag = "alternative",
        Placeholder = "SIDE",
    };

    public static PriorFamily StretchedBeta { get; } = new("stretchedBeta", "stretched beta", new PriorParameter("width", Widths, 1))
    {
        Flag = "correlation-width",
        Placeholder = "K",
    };

    public static PriorSetting OnRho { get; } =
        new("prior.correlation", "Prior on the correlation", "The width of the prior on the correlation; 1 is uniform", StretchedBeta)
        {
            Default = new Prior(StretchedBeta, 1),
        };

    public static int SideOf(string? alternative) => alternative switch { "greater" => 1, "less" => -1, _ => 0 };

    public static string NameOfSide(int side) => Alternative.Choices.First(choice => SideOf(choice.Name) == side).Name;
}
