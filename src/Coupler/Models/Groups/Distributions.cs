using System.Text.Json;
using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups;

/// <summary>A prior as a request spells it: a family, and its parameters by name.</summary>
internal abstract record Distribution
{
    protected abstract string Family { get; }

    protected abstract (string Name, double Value)[] Parameters { get; }

    /// <summary>Writes one prior as an object, and several as a list.</summary>
    public static void Write(Utf8JsonWriter writer, string field, params IReadOnlyList<Distribution> priors)
    {
        writer.WritePropertyName(field);
        if (priors.Count > 1)
            writer.WriteStartArray();
        foreach (var prior in priors)
        {
            writer.WriteStartObject();
            writer.WriteString("family", prior.Family);
            foreach (var (name, value) in prior.Parameters)
                writer.WriteNumber(name, value);
            writer.WriteEndObject();
        }

        if (priors.Count > 1)
            writer.WriteEndArray();
    }

    /// <summary>As in "normal (mean 0, variance 100)".</summary>
    public sealed override string ToString()
    {
        var parameters = string.Join(", ", Parameters.Select(p => $"{p.Name} {Figures.Of(p.Value, 6)}"));
        return $"{(Family == InverseGammaPrior.Name ? "inverse gamma" : Family)} ({parameters})";
    }

    /// <summary>The parameters of a prior of the given family, or null after recording faults.</summary>
    protected static double[]? Read(Field field, string family, params (string Name, NumberRange Range)[] parameters)
    {
        var faultsBefore = field.Faults.Count;
        if (field.Element.ValueKind != JsonValueKind.Object)
        {
            field.Expected($"{{\"family\": \"{family}\", {string.Join(", ", parameters.Select(p => $"\"{p.Name}\": …"))}}}");
            return null;
        }

        if (!field["family"].IsGiven)
            field["family"].Expected($"\"{family}\"");
        else if (field["family"].Choice(family) is null)
            return null;

        field.IsObjectOf(["family", .. parameters.Select(p => p.Name)]);
        var values = Array.ConvertAll(parameters, p => field[p.Name].RequiredNumber(p.Range) ?? 0);
        return field.Faults.Count == faultsBefore ? values : null;
    }
}

internal sealed record NormalPrior(double Mean, double Variance) : Distribution
{
    protected override string Family => "normal";

    protected override (string, double)[] Parameters => [("mean", Mean), ("variance", Variance)];

    public static NormalPrior? Read(Field field) =>
        Read(field, "normal", ("mean", NumberRange.Location), ("variance", NumberRange.Variance)) is [var mean, var variance]
            ? new NormalPrior(mean, variance)
            : null;

    public NormalPrior Widened(double factor) => this with { Variance = Variance * factor * factor };
}

internal sealed record InverseGammaPrior(double Shape, double Scale) : Distribution
{
    public const string Name = "inverseGamma";

    protected override string Family => Name;

    protected override (string, double)[] Parameters => [("shape", Shape), ("scale", Scale)];

    public static InverseGammaPrior? Read(Field field) =>
        Read(field, Name, ("shape", NumberRange.Shape), ("scale", NumberRange.Variance)) is [var shape, var scale]
            ? new InverseGammaPrior(shape, scale)
            : null;
}
