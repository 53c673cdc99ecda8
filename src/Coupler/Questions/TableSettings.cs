using System.Text.Json.Nodes;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Questions;

/// <summary>The fields of <c>table</c> that every question has: where the table is, and how to read it.</summary>
internal static class TableSettings
{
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

    public static IReadOnlyList<Setting> All { get; } = [File, Content, Blob, Sheet, Decimal, Encoding];
}
