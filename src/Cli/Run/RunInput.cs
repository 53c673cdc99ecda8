using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Cli.Run;

/// <summary>What a command line asks for: the request in its file, or one made for its table, changed by its flags.</summary>
internal sealed class RunInput(string path, GivenFlags flags)
{
    private readonly List<string> files = [];
    private bool isTable;
    private string? modelInFile;

    /// <summary>The full paths of the files that were read.</summary>
    public IReadOnlyCollection<string> Files => files;

    /// <exception cref="RefusalException">The file cannot be read, or the request has faults.</exception>
    public Request Read(CancellationToken cancellation)
    {
        using var stream = Open(path, field: "");
        isTable = !IsRequest(stream);
        if (isTable)
        {
            var request = JsonElement.Parse("""{"table": {"file": ""}}"""u8);
            return RequestReader.Read(WithFlags(request), new TableReader(cancellation) { OpenFile = _ => stream }, flags.Catalog);
        }

        if (stream.Length > TableReader.MostBytes)
        {
            throw new RefusalException(
                RefusalException.OverLimit,
                "",
                $"{path}: over the limit of {TableReader.MostBytes >> 20} MB for a request. Give the groups' totals, or a table.");
        }

        try
        {
            return ReadRequest(stream, cancellation);
        }
        catch (OutOfMemoryException)
        {
            throw new RefusalException(
                RefusalException.OverLimit, "", $"{path}: there is not enough memory to read this request and its data.");
        }
    }

    public RefusalException InUsersTerms(RefusalException refusal)
    {
        var wording = new FaultWording(flags, flags.Model(modelInFile), isTable ? path : null);
        return new RefusalException(refusal.Code, [.. refusal.Faults.Select(wording.Word)]);
    }

    private Request ReadRequest(Stream stream, CancellationToken cancellation)
    {
        using var json = StreamedRequest.Read(stream);
        modelInFile = flags.Catalog.Model.In(new Field(json.Root, "", new Faults())).Text();
        var folder = Path.GetDirectoryName(path) ?? "";
        var tables = new TableReader(cancellation) { OpenFile = name => Open(Path.Combine(folder, name), "table.file") };
        return RequestReader.Read(WithFlags(json.Root), tables, flags.Catalog, json.Lists);
    }

    /// <summary>By its name, or for a pipe or an unusual name by its first character.</summary>
    private bool IsRequest(Stream stream)
    {
        var extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is ".json" or ".jsonc" or ".csv" or ".tsv" or ".xlsx" or ".xlsm" or ".xls" or ".parquet" or ".gz")
            return extension.StartsWith(".json", StringComparison.Ordinal);

        var head = new byte[Math.Min(stream.Length, 1024)];
        stream.ReadExactly(head);
        return RequestDocument.ToUtf8(head).Span.TrimStart(" \t\r\n"u8) is [(byte)'{' or (byte)'/', ..];
    }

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
            return json;
        }

        return JsonElement.Parse(buffer.WrittenSpan);
    }

    private Stream Open(string name, string field)
    {
        try
        {
            // Excel keeps an open workbook locked against readers that would not share it with a writer.
            var file = new FileStream(name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            files.Add(file.Name);
            return file.CanSeek ? file : Drain(file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = Directory.Exists(name)
                ? "this is a folder; expected a file."
                : File.Exists(name) ? error.Message : "no such file.";
            throw new RefusalException(RefusalException.Invalid, field, $"{name}: {cause}");
        }
    }

    private static MemoryStream Drain(Stream pipe)
    {
        using (pipe)
        {
            var (copy, buffer) = (new MemoryStream(), new byte[1 << 16]);
            while (pipe.Read(buffer) is > 0 and var count)
            {
                if (copy.Length + count > TableReader.MostBytes)
                    throw TableReader.TooLarge();
                copy.Write(buffer, 0, count);
            }

            copy.Position = 0;
            return copy;
        }
    }
}
