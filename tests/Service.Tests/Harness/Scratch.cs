namespace ClassCoupler.Tests.Harness;

/// <summary>A temporary folder, with a space and an accent in its name as users' folders have.</summary>
internal sealed class Scratch(Scratch? parent = null) : IDisposable
{
    public string FullName { get; } = parent is not null
        ? Directory.CreateDirectory(parent.PathOf(Path.GetRandomFileName())).FullName
        : Directory.CreateTempSubdirectory("service tést ").FullName;

    public string PathOf(string name) => Path.Combine(FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(FullName, recursive: true);
}
