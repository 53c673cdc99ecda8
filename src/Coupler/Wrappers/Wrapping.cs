using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Wrappers.Growing;
using ClassCoupler.Wrappers.Many;
using static ClassCoupler.Wrappers.WrapperSettings;

namespace ClassCoupler.Wrappers;

/// <summary>Reads and tells a question of any kind: asked once, of many outcomes, or of growing parts of the rows.</summary>
internal static class Wrapping
{
    public static IReadOnlyList<ResultField> ResultFields => [FamilyFields.Discoveries, FamilyFields.LeftOut, SequentialPoint.Field];

    /// <inheritdoc cref="IQuestionKind.Read"/>
    public static IQuestion? Read(IQuestionKind kind, QuestionFields fields)
    {
        var request = fields.Request;
        var isSequential = Sequential.Read(request);
        if (!isSequential)
            Stages.In(request).RefuseIfGiven($"these are the data for {Sequential}; set that to true.");

        if (Each.In(request).IsGiven || By.In(request).IsGiven || Tests.In(request).IsGiven)
        {
            if (isSequential)
                Sequential.In(request).Refuse($"this follows a single test. Choose its column, or its rows with {TableSettings.Where}.");
            return new FamilyReader(kind, fields).Read();
        }

        if (!kind.Settings.Contains(CommonSettings.Inclusion))
        {
            CommonSettings.Inclusion.In(request).RefuseIfGiven(
                $"this is for many tests, as with {Each} or {By}. A single one has {CommonSettings.NullProbability}.");
        }

        return isSequential ? new StageReader(kind, fields).Read() : kind.Read(fields);
    }

    /// <inheritdoc cref="IQuestionKind.Describe"/>
    public static Findings Describe(IQuestionKind kind, JsonElement request, Answer answer)
    {
        if (Tests.StoredIn(request).ValueKind == JsonValueKind.Array)
            return new FamilyFindings(kind, request, answer).Tell();

        var findings = kind.Describe(request, answer);
        return SequentialPoint.Field.In(answer) is { } points ? SequentialFindings.AddTo(findings, points) : findings;
    }
}
