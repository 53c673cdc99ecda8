namespace ClassCoupler.Tests.Harness;

/// <summary>Files of the checkout that the tests were built from.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "ClassCoupler.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
