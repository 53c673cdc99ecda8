using System.CommandLine;
using System.Text;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Cli.Run;

/// <summary>The help of <c>run</c>: each question with its flags, and then the flags that all questions take.</summary>
/// <param name="catalog">The questions.</param>
/// <param name="ownOptions">The command's options that set no field of the request.</param>
/// <param name="width">The longest line.</param>
internal sealed class RunHelp(Catalog catalog, IEnumerable<Option> ownOptions, int width)
{
    private const int Indent = 2;
    private const int HelpColumn = 30;

    private readonly StringBuilder text = new();
    private readonly HashSet<Entry> told = [];

    /// <summary>For one question, or for all if none is chosen.</summary>
    public string Of(IQuestionKind? chosen)
    {
        text.Append("Usage:\n  classcoupler run FILE [flags]\n\n");
        Wrap("FILE is a table (CSV, Excel or Parquet), or a request in JSON.", margin: 0);
        if (chosen is null)
            Wrap("For the flags of one question alone: classcoupler run --model NAME --help", margin: 0);

        foreach (var kind in chosen is null ? catalog.Kinds : [chosen])
            AddQuestion(kind);

        var others = catalog.SettingsOf().Except([catalog.Model, .. TableSettings.All, .. RunSettings.All]);
        AddSection("Reading a table:", EntriesOf(TableSettings.All));
        AddSection("Many tests, or the evidence as the rows came in:", EntriesOf(others));
        AddSection("Running:", [.. EntriesOf(RunSettings.All), .. ownOptions.Select(EntryOf), new Entry("--help", null, "Show this help")]);
        return text.ToString();
    }

    private static IEnumerable<Entry> EntriesOf(IEnumerable<Setting> settings) =>
        settings.SelectMany(Flag.Of).Select(flag => new Entry(flag.Name, flag.Placeholder, flag.Help)).Distinct();

    private static Entry EntryOf(Option option) => new(option.Name, option.HelpName, option.Description ?? "");

    /// <summary>A flag that an earlier question has explained in the same words is only named.</summary>
    private void AddQuestion(IQuestionKind kind)
    {
        var isTold = EntriesOf(kind.Settings.Where(setting => IsOffered(kind, setting))).ToLookup(entry => !told.Add(entry));
        var model = new Entry("--model", kind.Name, kind.Name == catalog.Model.Default ? "The default" : "");
        AddSection($"{kind.Help}:", [model, .. isTold[false]]);
        if (isTold.Contains(true))
        {
            text.Append(' ', Indent);
            Wrap($"As above: {string.Join(", ", isTold[true].Select(entry => entry.Flag).Distinct())}", margin: 2 * Indent);
        }
    }

    /// <summary>A question may declare a role that none of its layouts has, only to say why it refuses it.</summary>
    private bool IsOffered(IQuestionKind kind, Setting setting)
    {
        bool IsInLayoutOf(IQuestionKind of) => of.Layouts.Any(layout => layout.Settings.Any(role => role.Path == setting.Path));
        return kind.Layouts.Count == 0 || IsInLayoutOf(kind) || !catalog.Kinds.Any(IsInLayoutOf);
    }

    private void AddSection(string title, IEnumerable<Entry> entries)
    {
        text.Append('\n');
        Wrap(title, margin: 0);
        foreach (var entry in entries)
        {
            var usage = $"{new string(' ', Indent)}{entry.Flag} {entry.Placeholder}".TrimEnd();
            if (entry.Help.Length == 0)
                text.Append(usage);
            else if (usage.Length + Indent <= HelpColumn)
                text.Append(usage.PadRight(HelpColumn));
            else
                text.Append(usage).Append('\n').Append(' ', HelpColumn);
            Wrap(entry.Help, HelpColumn);
        }
    }

    /// <summary>Continues the line that has begun, and ends the last.</summary>
    private void Wrap(string words, int margin)
    {
        var column = margin;
        foreach (var (i, word) in words.Split(' ').Index())
        {
            if (i > 0 && column + 1 + word.Length > width)
            {
                text.Append('\n').Append(' ', margin);
                column = margin;
            }
            else if (i > 0)
            {
                text.Append(' ');
                column++;
            }

            text.Append(word);
            column += word.Length;
        }

        text.Append('\n');
    }

    private sealed record Entry(string Flag, string? Placeholder, string Help);
}
