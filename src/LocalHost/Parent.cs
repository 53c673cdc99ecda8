namespace ClassCoupler.LocalHost;

/// <summary>Reports to the parent on standard output, a line for each event. Logs go to standard error.</summary>
internal static class Parent
{
    public static void Note(string message) => Report("note", message);

    public static void Ready(string serviceJson) => Report("ready", serviceJson);

    public static void Failed(string message) => Report("failed", message);

    private static void Report(string kind, string text) => Console.WriteLine($"{kind} {text.ReplaceLineEndings(" ")}");
}
