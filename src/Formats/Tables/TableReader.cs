using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Files;
using ClassCoupler.Formats.Tables.Typed;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Tables;

/// <summary>
/// Reads a request's <c>table</c>. Its columns and warnings depend on the table's bytes and never on where they came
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

    public T? Use<T>(Field request, NamesInTable names, Notes notes, Func<ITable, T> work)
        where T : class => Open(request, names, (table, options) =>
        {
            if (table.Sample.Count == 0)
                throw Refusal(table.HeaderRow == 0 ? "the table is empty." : "the table has a header but no rows of data.");
            notes.Warnings.AddRange(table.Warnings);
            return work(new TypedTable(table, options, notes, cancellation));
        });

    /// <summary>Returns null after recording faults.</summary>
    /// <exception cref="RefusalException">The table cannot be read.</exception>
    public TableOutline? Outline(Field request, NamesInTable names) =>
        Open(request, names, (table, _) => TableOutline.Of(table, cancellation));

    private T? Open<T>(Field request, NamesInTable names, Func<Table, TableOptions, T> work)
        where T : class
    {
        if (TableOptions.Read(request, names) is not { } options)
            return null;

        using var stream = Open(request["table"]);
        if (stream is null)
            return null;
        if (stream.Length > MostBytes)
            throw TooLarge();

        return work(TableFile.Open(stream, options, cancellation), options);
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
