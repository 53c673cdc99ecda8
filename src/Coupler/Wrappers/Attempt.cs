using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers;

/// <summary>What came of reading a request's question with other data: the question, or else the faults.</summary>
internal sealed record Attempt(IQuestion? Question, Faults Faults, Notes Notes)
{
    /// <param name="kind">The request's.</param>
    /// <param name="fields">The request. Its own faults and notes are not touched.</param>
    /// <param name="standIns">See <see cref="Field.StandIns"/>.</param>
    /// <param name="table">What the question gets in place of the request's table.</param>
    /// <param name="wantsCautions">See <see cref="QuestionFields.WantsCautions"/>.</param>
    public static Attempt Of(
        IQuestionKind kind, QuestionFields fields, Dictionary<string, Field> standIns, ITable? table = null, bool wantsCautions = true)
    {
        var faults = new Faults();
        var request = fields.Request with { Faults = faults, StandIns = standIns };
        var again = new QuestionFields(request, kind.Settings, fields.Candidates, table is null ? null : new OpenTable(table))
        {
            WantsCautions = wantsCautions,
        };
        var question = kind.Read(again);
        return new Attempt(faults.Count == 0 ? question : null, faults, again.Notes);
    }

    private sealed class OpenTable(ITable table) : ITableReader
    {
        public T? Use<T>(Field request, NamesInTable names, Notes notes, Func<ITable, T> work)
            where T : class => work(table);
    }
}
