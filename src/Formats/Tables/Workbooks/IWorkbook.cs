namespace ClassCoupler.Formats.Tables.Workbooks;

internal sealed record SheetName(string Name, bool IsVisible);

/// <summary>The sheets of an xlsx or xls file.</summary>
internal interface IWorkbook : IDisposable
{
    IReadOnlyList<SheetName> Sheets { get; }

    Sheet Load(int index);
}
