using System.Text.Json;

namespace ClassCoupler.Questions.Fields;

/// <summary>A prior from one of some families, as in <c>{"family": "beta", "alpha": 1, "beta": 1}</c>.</summary>
internal sealed record PriorSetting(string Path, string Label, string Help, params IReadOnlyList<PriorFamily> Families)
    : Setting(Path, Label, Help)
{
    public Prior? Default { get; init; }

    /// <summary>Whether a list of two may stand for it. Its owner reads each with <see cref="ReadOne"/>.</summary>
    public bool MayBeTwo { get; init; }

    /// <summary>Null after recording faults, of which its absence is one unless it has a default.</summary>
    public Prior? Read(Field request) => Default is null || In(request).IsGiven ? ReadOne(In(request)) : Default;

    public Prior? ReadOne(Field field)
    {
        if (!field.IsObject)
        {
            var parameters = Families[0].Parameters.Select(parameter => $"\"{parameter.Name}\": …");
            field.Expected($"{{\"family\": \"{Families[0].Name}\", {string.Join(", ", parameters)}}}");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        if (ReadFamily(field["family"]) is not { } family)
            return null;

        field.IsObjectOf(["family", .. family.Parameters.Select(parameter => parameter.Name)]);
        double[] numbers = [.. family.Parameters.Select(parameter => parameter.Read(field) ?? double.NaN)];
        return field.Faults.Count == faultsBefore ? new Prior(family, numbers) : null;
    }

    /// <summary>The priors of a stored request, unchecked: none, one or two.</summary>
    public Prior[] Stored(JsonElement request)
    {
        var stored = StoredIn(request);
        JsonElement[] priors = stored.ValueKind switch
        {
            JsonValueKind.Array => [.. stored.EnumerateArray()],
            JsonValueKind.Object => [stored],
            _ => [],
        };
        return Array.ConvertAll(priors, prior =>
        {
            var family = Families.First(family => prior.GetProperty("family").ValueEquals(family.Name));
            return new Prior(family, [.. family.Parameters.Select(parameter => prior.GetProperty(parameter.Name).GetDouble())]);
        });
    }

    /// <summary>Writes the field into the open object that holds it: one prior as an object, and two as a list.</summary>
    public void Write(Utf8JsonWriter writer, params IReadOnlyList<Prior> priors)
    {
        writer.WritePropertyName(Name);
        if (priors.Count > 1)
            writer.WriteStartArray();
        foreach (var prior in priors)
            prior.ToJson().WriteTo(writer);
        if (priors.Count > 1)
            writer.WriteEndArray();
    }

    public Example Example(Prior prior) => Example(prior.ToJson());

    /// <summary>Without a name the first family is taken, so that the faults of its parameters are listed too.</summary>
    private PriorFamily? ReadFamily(Field field)
    {
        if (!field.IsGiven)
        {
            field.Expected($"\"{Families[0].Name}\"");
            return Families[0];
        }

        var name = field.Choice([.. Families.Select(family => family.Name)]);
        return Families.FirstOrDefault(family => family.Name == name);
    }
}
