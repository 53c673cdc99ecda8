using System.Text;
using System.Text.Json;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Messages;
using ClassCoupler.Models.Groups;
using ClassCoupler.Models.Groups.Layouts;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests;

/// <summary>What the table reader made of some bytes.</summary>
internal sealed record Reading(IReadOnlyList<Group>? Groups, List<string> Warnings, RefusalException Refusal)
{
    public List<Caution> Cautions { get; private init; } = [];

    /// <summary>The groups as in "a: 1 2 | b: n=3 mean=4", or else the refusal.</summary>
    public string Text => Groups is null ? "refused: " + Refusal.Message : string.Join(" | ", Groups.Select(Describe));

    public static string Sample(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "data", name));

    public static Reading Of(string text, string fields = "", string model = "normal", bool paired = false, string[]? where = null) =>
        Of(Encoding.UTF8.GetBytes(text), fields, model, paired, where);

    /// <summary>Takes the table's other fields in a short form: <c>value=len levels=[OJ,VC]</c>.</summary>
    public static Reading Of(byte[] bytes, string fields = "", string model = "normal", bool paired = false, string[]? where = null)
    {
        var json = fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(field => field.Split('=', 2)).ToDictionary(
            field => field[0], field => field[1] is ['[', .. var list, ']'] ? list.Split(',') : (object)field[1]);
        json["content"] = bytes;
        if (where is not null)
            json["where"] = where;

        var request = new Field(JsonSerializer.SerializeToElement(new { table = json, paired }), "", new Faults());
        var kind = (GroupKind)Catalog.BuiltIn.Find(model)!;
        new Shape(Catalog.BuiltIn.SettingsOf(kind)).Check(request);
        var question = new QuestionFields(request, kind.Settings, CandidateKind.Tuned, new TableReader());
        var groups = GroupRoles.Read(request, paired) is { } roles
            ? question.ReadTable(kind.GroupList, columns => new Layout(columns, roles, kind.Data).Read())
            : null;
        return new Reading(groups, question.Notes.Warnings, request.Faults.ToRefusal()) { Cautions = question.Notes.Cautions };
    }

    public void Gave(string groups, string warning = "")
    {
        Assert.True(groups == Text && warning == string.Join(' ', Warnings), $"Expected {groups} ({warning}), but got {this}");
    }

    public void GaveWithWarning(string groups, string part)
    {
        Assert.True(groups == Text && string.Join(' ', Warnings).Contains(part), $"Expected {groups} (… {part} …), but got {this}");
    }

    public void WasRefused(params string[] parts) =>
        Assert.True(Groups is null && parts.All(Text.Contains), $"Expected a refusal with {string.Join(" … ", parts)}, but got {this}");

    public override string ToString() => $"{Text} ({string.Join(' ', Warnings)})";

    private static string Describe(Group group) => (group.Name is null ? "" : group.Name + ": ")
        + string.Join(
            ' ', group.Values?.Select(value => $"{value}") ?? group.Totals.Select(total => $"{total.Key}={total.Value}"));
}
