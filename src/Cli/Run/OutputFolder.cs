using ClassCoupler.Formats.Reports;

namespace ClassCoupler.Cli.Run;

/// <summary>
/// The folder of <c>--out</c>. Files are written under temporary names and renamed once all are whole, so a run that
/// stops early leaves the folder as it was.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Draws = "draws.csv";
    public const string Report = "report.html";
    public const string Result = "result.json";

    // The result comes last, so that whoever sees it can rely on the others.
    private static readonly string[] Names = [Draws, Report, Result];

    private readonly string folder;
    private readonly IReadOnlyCollection<string> inputs;
    private readonly List<string> madeFolders = [];
    private readonly Dictionary<string, FileStream> pending = [];

    /// <exception cref="RefusalException">The folder cannot be written, or the run would replace one of its inputs.</exception>
    public OutputFolder(string path, IReadOnlyCollection<string> inputs)
    {
        if (path.Length == 0)
            throw Refusal("expected the name of a folder.");

        this.inputs = inputs;
        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (File.Exists(folder))
            throw Refusal($"{path} is a file; expected a folder.");
        foreach (var name in Names)
        {
            if (inputs.Contains(Path.Combine(folder, name)) || Directory.Exists(Path.Combine(folder, name)))
            {
                throw Refusal(
                    $"the run would replace {Path.Combine(path, name)}, which is no output of it. Choose another folder.");
            }
        }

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
    }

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

    /// <summary>Only some runs write such a table, so a file of its name may well be the user's own.</summary>
    public bool HoldsAnother(ResultCsv table)
    {
        var path = Path.Combine(folder, table.Name);
        if (!File.Exists(path))
            return Directory.Exists(path);

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var start = new byte[table.Header.Length];
        file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return inputs.Contains(path) || !start.SequenceEqual(table.Header);
    }

    public void Commit()
    {
        foreach (var stream in pending.Values)
            stream.Dispose();

        // No file of an earlier run may stand beside this run's result, and no earlier result beside this run's files.
        File.Delete(Path.Combine(folder, Result));
        foreach (var name in ResultCsv.All.Where(table => !HoldsAnother(table)).Select(table => table.Name).Concat(Names))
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
}
