using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Questions;

/// <summary>A kind of question, which a request names in <c>model</c>: what it takes, and how to tell the answer.</summary>
internal interface IQuestionKind
{
    string Name { get; }

    /// <summary>One line on what it answers.</summary>
    string Help { get; }

    /// <summary>Its data in JSON, the roles of its columns, its priors and its other settings. No other field is accepted.</summary>
    IReadOnlyList<Setting> Settings { get; }

    /// <summary>The ways in which its data may stand in a table, if there are several. A setting that none lists applies to all.</summary>
    IReadOnlyList<TableLayout> Layouts => [];

    /// <summary>What it adds to <c>result.json</c>.</summary>
    IReadOnlyList<ResultField> ResultFields => [];

    /// <summary>The field that gives its data without a table. Each of many tests has its own, and so has each earlier stage.</summary>
    StructuredSetting DataInJson => Settings.OfType<StructuredSetting>().First();

    /// <summary>The role that each of many outcome columns takes in turn; null if it has none.</summary>
    OutcomeRole? Outcome =>
        Settings.FirstOrDefault(setting => setting.Path == OutcomeRole.UsualPath) is { } role ? new(role, NumberRange.Location) : null;

    /// <summary>Returns null after recording faults, and looks for as many as it can even if the data were wrong.</summary>
    IQuestion? Read(QuestionFields fields);

    /// <summary>Tells an answer in words, tables and figures.</summary>
    /// <param name="request">
    /// What <see cref="IQuestion.WriteTo"/> wrote, in this release or an earlier one. It must be taken as it stands: a check
    /// here could lock users out of a stored result.
    /// </param>
    /// <param name="answer">The result's numbers.</param>
    Findings Describe(JsonElement request, Answer answer);

    /// <summary>Tells what is asked, of a request as <see cref="Describe"/> gets it but without the null's probability.</summary>
    Premises Premises(JsonElement request) => Words.Premises.Vague;
}

/// <param name="Role">Names the column. If it is a list, the outcome is added to those that the request gives.</param>
/// <param name="Values">What a cell may hold, for finding all such columns; null for labels.</param>
internal sealed record OutcomeRole(Setting Role, NumberRange? Values)
{
    public const string UsualPath = "table.value";
}

/// <param name="Name">A short name.</param>
/// <param name="Label">Ends the sentence "The table has".</param>
/// <param name="Settings">Those that apply.</param>
internal sealed record TableLayout(string Name, string Label, params IReadOnlyList<Setting> Settings);
