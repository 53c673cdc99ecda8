using System.IO.Compression;
using System.Xml;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>A link from one part of a package to another.</summary>
/// <param name="Id">What the first part calls it.</param>
/// <param name="Kind">The last word of its type, which is the same in Strict and in Transitional Open XML.</param>
/// <param name="Part">The path of the other part.</param>
internal sealed record Link(string? Id, string Kind, string Part);

/// <summary>The XML parts of a zip archive. Names are read without their namespaces, which differ in Strict Open XML.</summary>
internal sealed class Package : IDisposable
{
    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="RefusalException">The archive is too large once unzipped.</exception>
    public Package(Stream stream)
    {
        // An entry's stream ends at its declared length, so the declared lengths can be trusted.
        archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > TableReader.MostBytes)
            throw TableReader.TooLarge(" once unzipped");
        foreach (var entry in archive.Entries)
            parts.TryAdd(entry.FullName.Replace('\\', '/'), entry);
    }

    public static XmlReaderSettings XmlSettings => new() { CloseInput = true, CheckCharacters = false };

    public static string? Attribute(XmlReader element, string localName)
    {
        string? value = null;
        while (value is null && element.MoveToNextAttribute())
            value = element.LocalName == localName ? element.Value : null;
        element.MoveToElement();
        return value;
    }

    public bool Has(string part) => parts.ContainsKey(part);

    /// <summary>The bytes of a part once unzipped, or 0 if there is no such part.</summary>
    public long LengthOf(string part) => parts.GetValueOrDefault(part)?.Length ?? 0;

    public Stream Open(string part) => parts.GetValueOrDefault(part)?.Open() ?? throw new InvalidDataException($"It has no part {part}.");

    public XmlReader OpenXml(string part) => XmlReader.Create(Open(part), XmlSettings);

    /// <summary>The reader, standing on each element of the part in turn.</summary>
    public IEnumerable<XmlReader> Elements(string part)
    {
        using var xml = OpenXml(part);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }

    /// <summary>The links from a part, or for the empty path from the package itself.</summary>
    public List<Link> Links(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var list = $"{folder}_rels/{part[folder.Length..]}.rels";
        return !Has(list) ? [] : [.. Elements(list).Where(xml => xml.LocalName == "Relationship").Select(xml => new Link(
            xml.GetAttribute("Id"), (xml.GetAttribute("Type") ?? "").Split('/')[^1], Resolve(folder, xml.GetAttribute("Target") ?? "")))];
    }

    public void Dispose() => archive.Dispose();

    private static string Resolve(string folder, string target)
    {
        List<string> path = [];
        foreach (var step in (target.StartsWith('/') ? target : folder + target).Split('/', '\\'))
        {
            if (step == ".." && path.Count > 0)
                path.RemoveAt(path.Count - 1);
            else if (step is not ("" or "." or ".."))
                path.Add(step);
        }

        return string.Join('/', path);
    }
}
