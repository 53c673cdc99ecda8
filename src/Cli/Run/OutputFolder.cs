namespace ClassCoupler.Cli.Run;

/// <summary>
/// The folder of <c>--out</c>. Files are written under temporary names and renamed once all are whole, so a run that
/// stops early leaves the folder as it was.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Report = "report.html";
    public const string Result = "result.json";

    // Replaced whatever they hold. The result comes last, so that whoever sees it can rely on the others.
    private readonly string[] usualNames;
    private readonly string folder;
    private readonly IReadOnlyCollection<string> inputs;
    private readonly List<string> madeFolders = [];
    private readonly Dictionary<string, FileStream> pending = [];

    /// <exception cref="RefusalException">The folder cannot be written, or the run would replace an input or the user's file.</exception>
    public OutputFolder(string path, IReadOnlyCollection<string> inputs, DrawsFormat drawsFormat)
    {
        if (path.Length == 0)
            throw Refusal("expected the name of a folder.");

        this.inputs = inputs;
        DrawsFormat = drawsFormat;
        usualNames = drawsFormat == DrawsFormat.Csv ? [OptionalFile.CsvDraws.Name, Report, Result] : [Report, Result];
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (File.Exists(folder))
            throw Refusal($"{path} is a file; expected a folder.");
        if (usualNames.FirstOrDefault(IsInputOrFolder) is { } taken)
            throw WouldReplace(taken);
        if (drawsFormat == DrawsFormat.Parquet && HoldsAnother(OptionalFile.ParquetDraws))
            throw WouldReplace(OptionalFile.ParquetDraws.Name);

        for (var missing = folder; missing is not null && !Path.Exists(missing); missing = Path.GetDirectoryName(missing))
            madeFolders.Add(missing);
        try
        {
            Directory.CreateDirectory(folder);
            Open(Result);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Dispose();
            throw Refusal($"{path} cannot be written. {error.Message}");
        }

        RefusalException WouldReplace(string name) =>
            Refusal($"the run would replace {Path.Combine(path, name)}, which is no output of it. Choose another folder.");
    }

    public DrawsFormat DrawsFormat { get; }

    /// <summary>The name of the draws' file, if they are to be kept.</summary>
    public string? Draws => DrawsFormat switch
    {
        DrawsFormat.Csv => OptionalFile.CsvDraws.Name,
        DrawsFormat.Parquet => OptionalFile.ParquetDraws.Name,
        _ => null,
    };

    /// <summary>The stream that becomes the named file at <see cref="Commit"/>. The folder closes it.</summary>
    public Stream Open(string name)
    {
        if (!pending.TryGetValue(name, out var stream))
        {
            pending[name] = stream = new FileStream(
                Path.Combine(folder, $".{name}.{Path.GetRandomFileName()}"), FileMode.CreateNew);
        }

        return stream;
    }

    /// <summary>Whether something has the file's name that must be neither replaced nor removed.</summary>
    public bool HoldsAnother(OptionalFile file)
    {
        var path = Path.Combine(folder, file.Name);
        if (IsInputOrFolder(file.Name))
            return true;
        if (!File.Exists(path))
            return false;

        try
        {
            // A named pipe has no length, and opening it would wait for a writer.
            if (new FileInfo(path).Length == 0 || inputs.Select(WithoutLinks).Contains(WithoutLinks(path)))
                return true;

            using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return !file.IsOfARun(content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    public void Commit()
    {
        foreach (var stream in pending.Values)
            stream.Dispose();

        // No file of an earlier run may stand beside this run's result, and no earlier result beside this run's files.
        File.Delete(Path.Combine(folder, Result));
        var optional = OptionalFile.All.Where(file => pending.ContainsKey(file.Name) || !HoldsAnother(file));
        foreach (var name in optional.Select(file => file.Name).Union(usualNames))
        {
            if (pending.TryGetValue(name, out var stream))
                File.Move(stream.Name, Path.Combine(folder, name), overwrite: true);
            else
                File.Delete(Path.Combine(folder, name));
        }

        pending.Clear();
        madeFolders.Clear();
    }

    public void Dispose()
    {
        foreach (var stream in pending.Values)
        {
            Try(stream.Dispose);
            Try(() => File.Delete(stream.Name));
        }

        foreach (var made in madeFolders)
            Try(() => Directory.Delete(made));
    }

    private static RefusalException Refusal(string message) => new(RefusalException.Invalid, "--out", message);

    private static string WithoutLinks(string path)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;

        var entry = new FileInfo(Path.Combine(WithoutLinks(parent), Path.GetFileName(path)));
        return entry.LinkTarget is null ? entry.FullName : WithoutLinks(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    // A full disk fails the clean-up's flush too, and that must neither stop the clean-up nor hide the first error.
    private static void Try(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
        }
    }

    private bool IsInputOrFolder(string name) =>
        inputs.Contains(Path.Combine(folder, name)) || Directory.Exists(Path.Combine(folder, name));
}
