namespace ClassCoupler.Models.Groups;

/// <summary>How many groups a request may have.</summary>
/// <param name="Most">The limit.</param>
/// <param name="Advice">Sentences on how to compare more, each after a space.</param>
internal sealed record GroupLimit(int Most, Phrase Advice)
{
    /// <summary>Where no other alternative would take more.</summary>
    public static GroupLimit Plain { get; } = new(Group.MostInPatterns, Phrase.Empty);

    public static GroupLimit Under(Alternative alternative) => alternative == Alternative.AllDiffer
        ? new(Group.Most, Phrase.Empty)
        : new(
            Group.MostInPatterns,
            $" Up to {Group.Most} can be compared with {GroupSettings.AllDiffer}, which tests all equal against all different.");
}
