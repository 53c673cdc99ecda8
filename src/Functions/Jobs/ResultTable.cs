using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Results;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Rows of a job's <c>results.csv</c>. Numbers have the digits that they have in <c>result.json</c>.</summary>
internal sealed partial class ResultTable
{
    public const string Header =
        "id,status,nullProbability,logBayesFactor,nullShare,parameter,mean,lower,upper,groups,draws,seed,warnings,errorCode,error\n";

    private const int ResultColumns = 11;

    private readonly StringBuilder rows = new();

    public Tally Tally { get; private set; } = Tally.None;

    public void Add(string id, Outcome outcome)
    {
        switch (outcome.Record)
        {
            case { State: State.Succeeded }:
                AddRow([Text(id), "succeeded", .. Cells(Result.FromJson(outcome.Result)), "", ""], new Tally(1, 0));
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
        AddRow([Text(id), status, .. Enumerable.Repeat("", ResultColumns), failure.Code, Text(failure.Message)], new Tally(0, 1));

    public byte[] ToBytes() => Encoding.UTF8.GetBytes(rows.ToString());

    /// <summary>A cell of one line, which no spreadsheet takes for a formula or for several cells that hold one.</summary>
    public static string Text(string text)
    {
        var cell = FormulaStart().Replace(LineBreaks().Replace(text, " "), "'");
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    private static string[] Cells(Result result)
    {
        // The parameter that the test is about. With three or more groups no single one is.
        var tested = result.Parameters
            .Where(parameter => parameter.Key is "mu" or "rate" or "difference")
            .Select(p => (string[])[p.Key, Number(p.Value.Mean), Number(p.Value.Quantiles["0.025"]), Number(p.Value.Quantiles["0.975"])]);
        var groups = result.Request.Model.Groups;
        return
        [
            Number(result.NullProbability),
            Number(result.LogBayesFactor),
            Number(result.NullShare.Estimate),
            .. tested.FirstOrDefault(["", "", "", ""]),
            Text(string.Join(" | ", groups.Any(group => group.Name is not null) ? groups.Select((group, i) => group.Label(i)) : [])),
            Metadata.Number(result.Request.Draws),
            Metadata.Number(result.Request.Seed),
            Text(string.Join(' ', result.Warnings)),
        ];

        static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);
    }

    private void AddRow(string[] cells, Tally tally)
    {
        rows.AppendJoin(',', cells).Append('\n');
        Tally += tally;
    }

    [GeneratedRegex(@"[\p{Cc}\p{Zl}\p{Zp}]+")]
    private static partial Regex LineBreaks();

    /// <summary>Where a cell begins: at the start, and after a semicolon for a spreadsheet whose language splits there.</summary>
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
