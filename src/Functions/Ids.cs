using System.Text.RegularExpressions;

namespace ClassCoupler.Functions;

/// <summary>The names of experiments and jobs. They go unescaped into blob names, links and logs, so they are strict.</summary>
internal static partial class Ids
{
    public const int MaxLength = 64;
    public const string Rule = "An id is 1 to 64 of a-z, 0-9 and -.";

    public static bool IsValid(string id) => Pattern().IsMatch(id);

    /// <summary>Sorts after those made earlier, so that the list shows submissions in their order.</summary>
    public static string New() => Guid.CreateVersion7().ToString();

    [GeneratedRegex(@"\A[a-z0-9-]{1,64}\z")]
    private static partial Regex Pattern();
}
