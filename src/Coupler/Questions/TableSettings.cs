using System.Text.Json.Nodes;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Questions;

/// <summary>The fields of <c>table</c> that every question has: where the table is, and how to read it.</summary>
internal static class TableSettings
{
    private const int MostListed = 100;

    public static StructuredSetting File { get; } =
        new("table.file", "A path, relative to the request. Command line only", () => new JsonObject { ["type"] = "string" });

    public static StructuredSetting Content { get; } =
        new("table.content", "The file's bytes", () => new JsonObject { ["type"] = "string", ["contentEncoding"] = "base64" });

    public static StructuredSetting Blob { get; } =
        new("table.blob", "Or the name of a file in the container inputs", () => new JsonObject { ["type"] = "string" });

    public static NameSetting Sheet { get; } =
        new("table.sheet", "Sheet", "The workbook's sheet, by name or number", Names.Text) { Flag = "sheet", Placeholder = "NAME" };

    public static ChoiceSetting Decimal { get; } =
        new("table.decimal", "Decimal mark", "For a table that does not show which mark it uses", "point", "comma")
        {
            Flag = "decimal",
            Placeholder = "MARK",
            HasDefault = false,
        };

    public static NameSetting Encoding { get; } =
        new("table.encoding", "Encoding", "A text file's encoding, such as windows-1251, if it is not detected", Names.Text)
        {
            Flag = "encoding",
            Placeholder = "NAME",
            IsAdvanced = true,
        };

    public static NameListSetting Where { get; } =
        new("table.where", "Only rows where", "Keep the rows for which all such hold: COL=V, or with != < <= > >=", Names.Text, MostListed)
        {
            Flag = "where",
            Placeholder = "COND",
            RepeatsFlag = true,
        };

    public static NameListSetting Missing { get; } =
        new("table.missing", "Codes for missing", "Further codes for a missing value, such as 999", Names.Text, MostListed)
        {
            Flag = "missing",
            Placeholder = "A,B",
        };

    public static NameSetting Success { get; } = new("table.success", "Success", "Which of two labels counts as a success", Names.Text)
    {
        Flag = "success",
        Placeholder = "LABEL",
    };

    public static NameSetting Count { get; } =
        new("table.count", "Counts", "The column that says how many times each row occurs", Names.NumberColumns)
        {
            Flag = "count",
            Placeholder = "COL",
            WithoutOne = "each row once",
        };

    public static IReadOnlyList<Setting> All { get; } = [File, Content, Blob, Where, Missing, Success, Count, Sheet, Decimal, Encoding];
}
