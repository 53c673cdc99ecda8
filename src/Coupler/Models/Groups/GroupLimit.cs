using ClassCoupler.Data;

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

    /// <summary>Asks a table for the column that names each row's group, and for all groups or the chosen ones.</summary>
    public LabelsWanted GroupsIn(Column column, string[]? chosen) =>
        new(column, GroupSettings.GroupColumn, "group", Most) { Chooser = GroupSettings.Levels, Chosen = chosen, IfTooMany = Advice };

    public Phrase TooMany(int groups) => $"{groups:N0} groups are over the limit of {Most} groups.{Advice}";
}
