namespace ClassCoupler.Data;

/// <summary>The different labels of a column, or the headings of several columns, as names for what they hold.</summary>
internal static class Levels
{
    /// <summary>Beside a level with this many rows, one with a single row may be a slip of the pen.</summary>
    public const int Sizeable = 10;

    public const int LongestName = 500;

    /// <summary>Where each chosen name stands among the names.</summary>
    /// <param name="names">The names to choose among.</param>
    /// <param name="chosen">As the request spells them.</param>
    /// <param name="chooser">The request's field.</param>
    /// <param name="noun">What a name stands for.</param>
    /// <param name="found">All that were seen, if <paramref name="names"/> has only those that resemble a chosen one.</param>
    /// <exception cref="RefusalException">One is not among them, or is chosen twice.</exception>
    public static int[] Choose(
        IReadOnlyList<string> names, string[] chosen, IRequestField chooser, string noun, IEnumerable<string>? found = null)
    {
        var places = Array.ConvertAll(chosen, name => Labels.Find(names, name) is [var only]
            ? only
            : throw TableRefusals.Refusal(
                chooser, $"there is no {noun} {Quote(name)}. The {Plural(noun)} are {List(found ?? names)}."));
        return places.Distinct().Count() == places.Length ? places : throw TableRefusals.Refusal(chooser, $"one {noun} is named twice.");
    }

    /// <exception cref="RefusalException">The name is longer than a request may hold.</exception>
    public static string Checked(string name) => name.Length <= LongestName
        ? name
        : throw TableRefusals.Refusal($"the name {Quote(name)} is longer than {LongestName} characters.");
}
