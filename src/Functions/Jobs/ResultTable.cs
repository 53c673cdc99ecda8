using System.Text;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Rows of a job's <c>results.csv</c>.</summary>
internal sealed class ResultTable
{
    public static readonly string Header = $"id,status,{string.Join(',', JobRow.Headings)},errorCode,error\n";

    private readonly StringBuilder rows = new();

    public Tally Tally { get; private set; } = Tally.None;

    public void Add(string id, Outcome outcome)
    {
        switch (outcome.Record)
        {
            case { State: State.Succeeded }:
                AddRow(
                    [CsvCell.Of(id), "succeeded", .. JobRow.Of(Result.FromJson(outcome.Result), Catalog.BuiltIn), "", ""],
                    new Tally(1, 0));
                break;
            case { State: State.Failed, Failure: { } failure }:
                AddFailure(id, failure);
                break;
            default:
                AddFailure(id, new Failure("canceled", "The experiment was canceled or deleted."), "canceled");
                break;
        }
    }

    /// <summary>
    /// A failed row has no figures, not even after a failed check: in a column of others they would pass for good.
    /// </summary>
    public void AddFailure(string id, Failure failure, string status = "failed") =>
        AddRow([CsvCell.Of(id), status, .. JobRow.Headings.Select(_ => ""), failure.Code, CsvCell.Of(failure.Message)], new Tally(0, 1));

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(rows.ToString());

    private void AddRow(string[] cells, Tally tally)
    {
        rows.AppendJoin(',', cells).Append('\n');
        Tally += tally;
    }
}
