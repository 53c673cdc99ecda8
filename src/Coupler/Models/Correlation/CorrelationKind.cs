using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Words;
using static ClassCoupler.Models.Correlation.CorrelationQuestion;
using static ClassCoupler.Models.Correlation.CorrelationSettings;

namespace ClassCoupler.Models.Correlation;

/// <summary>Pearson's correlation, with the prior and the exact likelihood of Ly, Marsman and Wagenmakers (2018).</summary>
internal sealed class CorrelationKind : IQuestionKind
{
    public string Name => "correlation";

    public string Help => "Is the correlation zero? For two measurements of the same subjects";

    public IReadOnlyList<Setting> Settings { get; } = [InJson, Columns, Alternative, OnRho, CommonSettings.NullProbability];

    /// <summary>Each of many outcomes is the second column.</summary>
    public OutcomeRole Outcome => new(Columns, NumberRange.Location);

    public IQuestion? Read(QuestionFields fields)
    {
        var request = fields.Request;
        var side = SideOf(Alternative.Read(request));
        var prior = OnRho.Read(request);
        var nullProbability = CommonSettings.NullProbability.Read(request).GetValueOrDefault();
        if (fields.Candidates == CandidateKind.Prior)
            CommonSettings.Candidates.In(request).Forbid("the correlation model has no candidates from the prior; use \"tuned\"");

        var sample = fields.HasTable ? FromTable(fields) : CorrelationJson.Read(fields);
        return sample is null || prior is null ? null : new CorrelationQuestion(sample, side, prior.Numbers[0], nullProbability);
    }

    public Findings Describe(JsonElement request, Answer answer)
    {
        var sample = CorrelationJson.Stored(request);
        var side = SideOf(Alternative.StoredIn(request).ToString());
        var nullPrior = CommonSettings.NullProbability.StoredIn(request).GetDouble();
        var premises = Premises(request);

        const string None = "there is no correlation";
        var sign = SignOf(side);
        var subject = $"correlation of {sample.Label(0)} and {sample.Label(1)}";
        var words = new EffectFindings(
            answer,
            side == 0 ? None : $"the correlation is not {sign}",
            premises.Alternative,
            ListedPosterior.Logit(nullPrior) - answer.LogBayesFactor);
        return new Findings($"Is the {subject} zero{(side == 0 ? "" : $", or {sign}")}?", words.Null, words.Alternative, words.NullLogOdds)
        {
            NullAsAssumed = None,
            SlabNote = "The prior's width κ is multiplied by the square of each factor, as a variance would be.",
            Estimates = [words.Estimate(Rho, "Correlation")],
            Data = [$"{Counted((long)sample.N, "pair")}, Pearson's r {Wording.ToUnit(sample.R, (1 - Math.Abs(sample.R)) / 100, 3)}"],
            Prior = [$"probability {Figures.Exact(nullPrior)} that {None}", .. premises.Prior],
            Figure = words.Posterior(Rho, Capitalised(subject), "correlation"),
            Meanings = new Dictionary<string, string> { [Rho] = Capitalised(subject) },
            Tested = Rho,
            Subjects = sample.Names ?? [],
        };
    }

    public Premises Premises(JsonElement request)
    {
        var side = SideOf(Alternative.StoredIn(request).ToString());
        var width = OnRho.Stored(request)[0].Numbers[0];
        return new Premises(
            side == 0 ? "there is a correlation" : $"the correlation is {SignOf(side)}",
            "the correlation",
            [$"stretched beta on the correlation, with width {Figures.Of(width)}{(width == 1 ? " (uniform)" : "")}"]);
    }

    private static string SignOf(int side) => side > 0 ? "positive" : "negative";

    private static PairedSample? FromTable(QuestionFields fields)
    {
        var field = Columns.In(fields.Request);
        if (field.IsGiven && !(field.IsList && field.Element.GetArrayLength() == 2))
        {
            var each = new Example(("table.each", new JsonArray("all")));
            field.Expected($"two columns, or one to hold against many others, as with {each}");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        var names = Columns.Read(fields.Request);
        return field.Faults.Count > faultsBefore
            ? null
            : fields.ReadTable(InJson, columns => CorrelationTable.Read(columns, names).Summarise(fields));
    }
}
