using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>What tests of proportions and of event rates share.</summary>
internal abstract class CountKind(DataForm form, NumberRange rates, PriorSetting rate)
    : GroupKind(form, GroupSettings.NullValue with { Range = rates, Default = null }, rate)
{
    public const string RatePath = "prior.rate";

    public override string Quantity => "rate";

    protected PriorSetting Rate { get; } = rate;

    public override string? Meaning(string parameter) => parameter == "lift" ? "lift, first / second − 1" : null;

    public override IEnumerable<string> PriorInWords(JsonElement request) => [$"rate {Rate.Stored(request)[0]}"];
}
