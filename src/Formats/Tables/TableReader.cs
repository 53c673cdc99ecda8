using ClassCoupler.Formats.Tables.Layouts;
using ClassCoupler.Formats.Tables.Text;
using ClassCoupler.Formats.Tables.Workbooks;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables;

/// <summary>
/// Reads a request's <c>table</c>. Its groups and warnings depend on the table's bytes and never on where they came
/// from, so every route gives the same result.
/// </summary>
internal sealed class TableReader(CancellationToken cancellation = default) : ITableReader
{
    public const long MostBytes = 200L << 20;

    /// <summary>
    /// Opens <c>table.file</c> as a stream that can seek, or throws a refusal. Null where files may not be read.
    /// </summary>
    public Func<string, Stream>? OpenFile { get; init; }

    /// <summary>The same for <c>table.blob</c>.</summary>
    public Func<string, Stream>? OpenBlob { get; init; }

    public static RefusalException TooLarge(string when = "") =>
        new(RefusalException.OverLimit, "table", $"larger than the limit of {MostBytes >> 20} MB{when}.");

    public IReadOnlyList<Group>? Read(Field table, DataForm form, bool paired, ICollection<string> warnings) =>
        Use(table, (source, options) => Layout.Read(source, options, form, paired, warnings, cancellation));

    /// <summary>Opens the table for a piece of work. Returns null after recording the faults.</summary>
    public T? Use<T>(Field table, Func<Table, TableOptions, T> work)
        where T : class
    {
        if (TableOptions.Read(table) is not { } options)
            return null;

        try
        {
            using var stream = Open(table);
            if (stream is null)
                return null;
            if (stream.Length > MostBytes)
                throw TooLarge();

            using var workbook = Workbook.IsOne(stream) ? new Workbook(stream) : null;
            return work(workbook is null ? TextTable.Open(stream, options) : workbook.Open(options), options);
        }
        catch (RefusalException refusal)
        {
            foreach (var fault in refusal.Faults)
            {
                if (refusal.Code == RefusalException.OverLimit)
                    table.Faults.AddOverLimit(fault.Path, fault.Message);
                else
                    table.Faults.Add(fault.Path, fault.Message);
            }

            return null;
        }
    }

    private Stream? Open(Field table)
    {
        Field file = table["file"], content = table["content"], blob = table["blob"];
        if (Array.FindAll([file, content, blob], source => source.IsGiven).Length != 1)
            table.Refuse($"expected exactly one of {(OpenFile is null ? "content or blob" : "file or content")}.");
        else if (file.IsGiven && OpenFile is null)
            file.Forbid("the service reads no files; send the table as content, or name a blob in the container inputs");
        else if (blob.IsGiven && OpenBlob is null)
            blob.Forbid("only a service reads blobs, from a request sent to it over HTTP or its queue; here use file");
        else if (content.IsGiven)
            return Decode(content);
        else if ((file.IsGiven ? file : blob).Text() is { } name)
            return (file.IsGiven ? OpenFile : OpenBlob)?.Invoke(name);
        return null;
    }

    private static MemoryStream? Decode(Field content)
    {
        try
        {
            return new MemoryStream(content.Element.GetBytesFromBase64());
        }
        catch (Exception error) when (error is FormatException or InvalidOperationException)
        {
            content.Expected("the table's bytes in base64");
            return null;
        }
    }
}
