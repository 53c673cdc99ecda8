namespace ClassCoupler.Cli;

internal static class Terminal
{
    /// <summary>Writes lines that may quote users' text, which must not reach the terminal as control sequences.</summary>
    public static void Write(TextWriter stream, string lines) =>
        stream.WriteLine(string.Join(Environment.NewLine, Array.ConvertAll(lines.Split('\n'), Prose.OneLine)));
}
