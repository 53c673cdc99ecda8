using System.Buffers;
using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Requests;

/// <summary>A checked request, with its defaults and seed filled in.</summary>
internal sealed record Request(
    IQuestionKind Kind, IQuestion Question, CandidateKind Candidates, CouplingRule Coupling, long Draws, long Seed, bool KeepDraws)
{
    /// <summary>False if the reader chose the seed.</summary>
    public bool SeedWasGiven { get; init; } = true;

    public Notes Notes { get; init; } = new();

    /// <summary>The canonical form, which reads back as the same request and gives the same draws.</summary>
    public byte[] ToJson() => Write(new Notes());

    /// <summary>The same with its notes, so that it also gives the same result wherever it is sent.</summary>
    public byte[] ToJsonWithNotes() => Write(Notes);

    private byte[] Write(Notes notes)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            writer.WriteStartObject();
            writer.WriteString("model", Kind.Name);
            Question.WriteTo(writer);
            writer.WriteString(CommonSettings.Candidates.Name, Candidates.JsonName());
            writer.WriteString(RunSettings.Coupling.Name, Coupling.JsonName());
            writer.WriteNumber(RunSettings.Draws.Name, Draws);
            writer.WriteNumber(RunSettings.Seed.Name, Seed);
            writer.WriteBoolean(RunSettings.KeepDraws.Name, KeepDraws);
            NotesField.Write(writer, notes);
            writer.WriteEndObject();
        }

        return [.. buffer.WrittenSpan];
    }
}
