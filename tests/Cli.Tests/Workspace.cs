using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace ClassCoupler.Tests;

internal sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>What a successful run printed with <c>--json</c>.</summary>
    public JsonElement Result => Status == 0 ? JsonElement.Parse(Output) : throw new InvalidOperationException(Error);
}

/// <summary>An empty folder in which to run the built tool as a process of its own.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("classcoupler-");

    /// <summary>Every file and folder, as sorted relative paths with forward slashes.</summary>
    public string[] Entries =>
    [
        .. Directory.GetFileSystemEntries(folder.FullName, "*", SearchOption.AllDirectories)
            .Select(entry => Path.GetRelativePath(folder.FullName, entry).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    /// <summary>Environment variables for the tool.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    public string this[string name] => Path.Combine(folder.FullName, name);

    public static string Example(string name) => Path.Combine(AppContext.BaseDirectory, "examples", name);

    public static async Task<Outcome> Finish(Process process)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var output = process.StandardOutput.ReadToEndAsync(cancellation);
        var error = process.StandardError.ReadToEndAsync(cancellation);
        await process.WaitForExitAsync(cancellation);
        return new Outcome(process.ExitCode, (await output).ReplaceLineEndings("\n"), (await error).ReplaceLineEndings("\n"));
    }

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
        return name;
    }

    public Process Start(params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "ClassCoupler.Cli.dll"), .. arguments])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public async Task<Outcome> Run(params string[] arguments)
    {
        using var process = Start(arguments);
        return await Finish(process);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
