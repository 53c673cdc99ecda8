using System.Text.Json;
using ClassCoupler.Data;

namespace ClassCoupler.Questions.Fields;

/// <summary>A lower and an upper end, as in <c>[-0.2, 0.2]</c>. JSON has no infinity, so one of them may be null instead.</summary>
internal sealed record IntervalSetting(string Path, string Label, string Help, NumberRange Range) : Setting(Path, Label, Help)
{
    /// <summary>Null if it is absent, and after recording faults.</summary>
    public Interval? Read(Field request)
    {
        var field = In(request);
        if (!field.IsGiven)
            return null;
        if (!field.IsList || field.Items().ToList() is not [var low, var high])
        {
            field.Expected("a lower and an upper end, such as [-0.2, 0.2], with null for one that is open");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        var interval = new Interval(low.Number(Range) ?? double.NegativeInfinity, high.Number(Range) ?? double.PositiveInfinity);
        if (!low.IsGiven && !high.IsGiven)
            field.Expected("at most one end that is open");
        else if (interval.Low >= interval.High)
            field.Expected("a lower end that is below the upper one");
        return field.Faults.Count == faultsBefore ? interval : null;
    }

    /// <summary>That of a stored request, unchecked.</summary>
    public Interval? Stored(JsonElement request)
    {
        static double? End(JsonElement end) => end.ValueKind == JsonValueKind.Number ? end.GetDouble() : null;
        return StoredIn(request) is { ValueKind: JsonValueKind.Array } ends
            ? new Interval(End(ends[0]) ?? double.NegativeInfinity, End(ends[1]) ?? double.PositiveInfinity)
            : null;
    }

    /// <summary>Writes the field into the open object that holds it.</summary>
    public void Write(Utf8JsonWriter writer, Interval interval)
    {
        writer.WriteStartArray(Name);
        foreach (var end in (ReadOnlySpan<double>)[interval.Low, interval.High])
        {
            if (double.IsFinite(end))
                writer.WriteNumberValue(end);
            else
                writer.WriteNullValue();
        }

        writer.WriteEndArray();
    }
}
