using System.Text.Json;
using ClassCoupler.Models.Regression.Reading;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Words;
using static ClassCoupler.Models.Regression.RegressionSettings;

namespace ClassCoupler.Models.Regression;

/// <summary>Linear regression in which each term's coefficients may be exactly zero.</summary>
internal sealed class RegressionKind : IQuestionKind
{
    public string Name => "regression";

    public string Help => "Which predictors have an effect on a numeric response";

    public IReadOnlyList<Setting> Settings { get; } =
        [InJson, Response, Predictors, Always, Factors, CommonSettings.Inclusion, Coefficients];

    public IReadOnlyList<ResultField> ResultFields => RegressionFields.All;

    public IQuestion? Read(QuestionFields fields)
    {
        var inclusion = CommonSettings.Inclusion.Read(fields.Request);
        var coefficients = Coefficients.Read(fields.Request);
        if (fields.Candidates == CandidateKind.Prior)
            CommonSettings.Candidates.In(fields.Request).Forbid("the prior of a regression is improper, so it cannot give candidates");

        var data = fields.HasTable ? TableData.Read(fields) : JsonData.Read(InJson.In(fields.Request));
        if (data is null || !Estimability.Holds(data, fields.Data(InJson)) || inclusion is null || coefficients is null)
            return null;

        if (data.Outliers is { } outliers)
            fields.Notes.Cautions.Add(outliers);
        return new RegressionQuestion(data, inclusion, coefficients);
    }

    public Findings Describe(JsonElement request, Answer answer) => new RegressionFindings(request, answer).Tell();

    public Premises Premises(JsonElement request) => Questions.Words.Premises.Vague with
    {
        Alternative = "some term has an effect",
        Prior =
        [
            $"within a test, {CommonSettings.InclusionInWords(CommonSettings.Inclusion.Stored(request)[0], "term")}",
            $"coefficients: {Coefficients.Stored(request)[0]}",
        ],
    };
}
