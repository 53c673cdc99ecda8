using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Requests;

/// <summary>The fields that say how to draw, whatever the question.</summary>
internal static class RunSettings
{
    public const long SeedLimit = 1L << 53;

    public static ChoiceSetting Coupling { get; } =
        new("coupling", "Coupling rule", "How paths are shown to meet; the paper's rule is simultaneous", "staggered", "simultaneous")
        {
            Flag = "coupling",
            Placeholder = "RULE",
            IsAdvanced = true,
        };

    public static NumberSetting Draws { get; } = new("draws", "Draws", "The number of draws", new NumberRange(1, 1e9, IsWhole: true))
    {
        Flag = "draws",
        Placeholder = "N",
        Default = 100_000,
        IsAdvanced = true,
    };

    public static NumberSetting Seed { get; } =
        new("seed", "Seed", "The seed; without it one is chosen and recorded", new NumberRange(0, SeedLimit - 1, IsWhole: true))
        {
            Flag = "seed",
            Placeholder = "S",
            IsAdvanced = true,
        };

    public static SwitchSetting KeepDraws { get; } =
        new("keepDraws", "Keep the draws", "Whether a service stores the draws", Default: true);

    public static IReadOnlyList<Setting> All { get; } = [CommonSettings.Candidates, Coupling, Draws, Seed, KeepDraws, NotesField.Setting];
}
