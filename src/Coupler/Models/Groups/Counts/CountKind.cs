using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>What tests of proportions and of event rates share.</summary>
internal abstract class CountKind(DataForm form, NumberRange rates, PriorSetting rate, params Setting[] others)
    : GroupKind(form, GroupSettings.NullValue with { Range = rates, Default = null }, [rate, .. others])
{
    public const string RatePath = "prior.rate";

    public override string Quantity => "rate";

    protected PriorSetting Rate { get; } = rate;

    public override string? Meaning(string parameter) => parameter == "lift" ? "lift, first / second − 1" : null;

    public override string? SlabNote(JsonElement request, int groups) => "A narrower prior is also moved toward "
        + (groups == 1 ? "the null value." : "the pooled rate of these data, so it is not one that could have been chosen beforehand.");

    public override IEnumerable<string> PriorInWords(JsonElement request) => [$"rate {Rate.Stored(request)[0]}"];
}
