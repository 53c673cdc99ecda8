using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Questions;

/// <summary>Opens a request's <c>table</c>. The library does no I/O, so its hosts supply this.</summary>
internal interface ITableReader
{
    /// <summary>Keeps the table open for a piece of work. Returns null after recording faults in its <see cref="TableSettings"/>.</summary>
    /// <exception cref="RefusalException">The table cannot be read, or the work refused it.</exception>
    T? Use<T>(Field request, NamesInTable names, Notes notes, Func<ITable, T> work)
        where T : class;
}

/// <summary>The columns and labels that a request names. They help to find the sheet, the header and the encoding.</summary>
internal sealed record NamesInTable(string[] Columns, string[] Labels)
{
    // Only a list of outcomes is longer, and so many of those are enough to find the header.
    private const int MostOfAList = 200;

    public static NamesInTable In(Field request, IEnumerable<Setting> settings)
    {
        // Whoever reads a setting records its faults, so here they would be listed twice.
        var quiet = request with { Faults = new Faults() };
        var named = settings.SelectMany(setting => setting switch
        {
            NameSetting one when one.Read(quiet) is { } name => [(one.Of, Name: name)],
            NameListSetting list when list.Read(quiet) is { } names && !list.IsEverything(names) =>
                names.Take(MostOfAList).Select(name => (list.Of, Name: name)),
            _ => [],
        }).ToList();
        return new NamesInTable(
            [.. named.Where(item => IsColumn(item.Of, item.Name)).Select(item => item.Name)],
            [.. named.Where(item => item.Of == Names.Labels).Select(item => item.Name)]);
    }

    private static bool IsColumn(Names of, string name) =>
        of is Names.NumberColumns or Names.LabelColumns or Names.AnyColumns || (of == Names.Terms && !name.Contains(':'));
}
