using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables;

/// <summary>The pieces of messages about tables.</summary>
internal static class Refusals
{
    private const int MostListed = 30;

    public static RefusalException Refusal(string message) => Refusal("table", message);

    public static RefusalException Refusal(string path, string message) => new(RefusalException.Invalid, path, message);

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Field.Excerpt(text.ToString())}\"";

    public static string List(IEnumerable<string> names)
    {
        var listed = names.Take(MostListed + 1).ToList();
        var more = listed.Count > MostListed ? " and more" : "";
        return string.Join(", ", listed.Take(MostListed).Select(name => Quote(name))) + more;
    }

    /// <summary>As in "1 row" and "1,200 rows".</summary>
    public static string Counted(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
