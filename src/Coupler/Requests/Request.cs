using System.Buffers;
using System.Text.Json;
using ClassCoupler.Models.Groups;

namespace ClassCoupler.Requests;

internal enum CandidateKind
{
    Tuned,
    Prior,
}

/// <summary>A checked request, with its defaults and seed filled in.</summary>
internal sealed record Request(
    IModel Model, double NullProbability, CandidateKind Candidates, CouplingRule Coupling, long Draws, long Seed, bool KeepDraws)
{
    public const long MostDraws = 1_000_000_000;
    public const long SeedLimit = 1L << 53;

    /// <summary>False if the reader chose the seed.</summary>
    public bool SeedWasGiven { get; init; } = true;

    /// <summary>What reading the data had to remark, such as rows left out. Not part of the request's JSON.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The canonical form, which reads back as the same request and gives the same draws.</summary>
    public byte[] ToJson()
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
            WriteTo(writer);
        return [.. buffer.WrittenSpan];
    }

    public void WriteTo(Utf8JsonWriter writer)
    {
        writer.WriteStartObject();
        writer.WriteString("model", Model.Name);
        writer.WriteStartArray("groups");
        foreach (var group in Model.Groups)
            WriteGroup(writer, group);
        writer.WriteEndArray();

        // Paired data already stand here as one group of differences.
        writer.WriteBoolean("paired", false);
        if (Model.Groups.Count == 1)
            writer.WriteNumber("nullValue", Model.Hypothesis.NullValue);
        writer.WriteString("alternative", Model.Hypothesis.Alternative.JsonName());
        writer.WriteStartObject("prior");
        writer.WriteNumber("nullProbability", NullProbability);
        Model.WriteSlabs(writer);
        writer.WriteEndObject();
        Model.WriteSettings(writer);
        writer.WriteString("candidates", Candidates.JsonName());
        writer.WriteString("coupling", Coupling.JsonName());
        writer.WriteNumber("draws", Draws);
        writer.WriteNumber("seed", Seed);
        writer.WriteBoolean("keepDraws", KeepDraws);
        writer.WriteEndObject();
    }

    private static void WriteGroup(Utf8JsonWriter writer, Group group)
    {
        writer.WriteStartObject();
        if (group.Name is not null)
            writer.WriteString("name", group.Name);
        foreach (var (name, value) in group.Totals)
            writer.WriteNumber(name, value);
        if (group.Values is not null)
        {
            writer.WriteStartArray("values");
            foreach (var value in group.Values)
                writer.WriteNumberValue(value);
            writer.WriteEndArray();
        }

        writer.WriteEndObject();
    }
}
