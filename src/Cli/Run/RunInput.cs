using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Requests;

namespace ClassCoupler.Cli.Run;

/// <summary>What a command line asks for: the request in its file, or one made for its table, changed by its flags.</summary>
internal sealed class RunInput(string path, GivenFlags flags)
{
    private readonly List<string> files = [];

    /// <summary>The full paths of the files that were read.</summary>
    public IReadOnlyCollection<string> Files => files;

    /// <exception cref="RefusalException">The file cannot be read, or the request has faults.</exception>
    public Request Read()
    {
        using var stream = Open(path);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        using var document = RequestDocument.Parse(bytes);
        return RequestReader.Read(WithFlags(document.RootElement));
    }

    /// <summary>The request for a service, which then gives the same result as a run in this process.</summary>
    public static byte[] ForService(Request request) => request.ToJson();

    public RefusalException InTermsOfFlags(RefusalException refusal) =>
        new(refusal.Code, [.. refusal.Faults.Select(fault => flags.Reword(fault, hasOnlyFlags: false))]);

    private JsonElement WithFlags(JsonElement json)
    {
        if (!flags.Any || json.ValueKind != JsonValueKind.Object)
            return json;

        var buffer = new ArrayBufferWriter<byte>();
        try
        {
            var request = JsonObject.Create(json) ?? [];
            flags.ApplyTo(request);
            using var writer = new Utf8JsonWriter(buffer);
            request.WriteTo(writer);
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // The request repeats a field or holds broken text, and its reader will say where.
            RequestReader.Read(json);
            throw;
        }

        return JsonElement.Parse(buffer.WrittenSpan);
    }

    private Stream Open(string name)
    {
        try
        {
            // Excel keeps an open workbook locked against readers that would not share it with a writer.
            var file = new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            files.Add(file.Name);
            if (file.CanSeek)
                return file;

            using (file)
            {
                var copy = new MemoryStream();
                file.CopyTo(copy);
                copy.Position = 0;
                return copy;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(name) ? "this is a folder; expected a file." : File.Exists(name) ? error.Message : "no such file.";
            throw new RefusalException(RefusalException.Invalid, "", $"{name}: {cause}");
        }
    }
}
