using System.Globalization;
using System.Text;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Wrappers.Growing;
using ClassCoupler.Wrappers.Many;

namespace ClassCoupler.Formats.Reports;

/// <summary>A list that some results have, as a table for a spreadsheet. Numbers have the digits that they have in JSON.</summary>
internal sealed class ResultCsv(
    string name, string[] headings, Func<Result, bool> isIn, Func<Result, FieldNames, IEnumerable<string[]>> rows)
{
    private static readonly string[] TermHeadings =
    [
        "name", "probability", "standardError", "logBayesFactor", "estimate", "lower", "upper", "parameter", "discovery", "leftOut",
        "warnings",
    ];

    public static ResultCsv Terms { get; } = new("terms.csv", TermHeadings, result => result.Terms is not null, TermRows);

    public static ResultCsv Sequential { get; } = new(
        "sequential.csv",
        ["n", "logBayesFactor"],
        result => result.Details.ContainsKey(SequentialPoint.Field.Name),
        (result, _) => (SequentialPoint.Field.In(result.ToAnswer()) ?? [])
            .Select(point => (string[])[Number(point.N), Number(point.LogBayesFactor)]));

    public static IReadOnlyList<ResultCsv> All { get; } = [Terms, Sequential];

    public string Name => name;

    /// <summary>The first line.</summary>
    public byte[] Header => Lines([headings]);

    public static string Number(IFormattable? value) => value?.ToString(null, CultureInfo.InvariantCulture) ?? "";

    public bool IsIn(Result result) => isIn(result);

    public byte[] Of(Result result, Catalog catalog) => Lines(rows(result, new FlagNames(catalog, result.Request.Model)).Prepend(headings));

    private static byte[] Lines(IEnumerable<string[]> rows) =>
        Encoding.UTF8.GetBytes(string.Concat(rows.Select(row => string.Join(',', row) + "\n")));

    private static IEnumerable<string[]> TermRows(Result result, FieldNames names)
    {
        var discovered = FamilyFields.Discoveries.In(result.ToAnswer())?.Names.ToHashSet();
        foreach (var term in result.Terms ?? [])
        {
            var cautions = (term.Cautions ?? []).Select(caution => $"Caution ({caution.Code}): {caution.In(names)}");
            yield return
            [
                CsvCell.Of(term.Name),
                Number(term.Probability),
                Number(term.StandardError),
                Number(term.LogBayesFactor),
                Number(term.Estimate?.Median),
                Number(term.Estimate?.Lower),
                Number(term.Estimate?.Upper),
                term.Estimate?.Parameter ?? string.Join(' ', term.Parameters ?? []),
                discovered is null ? "" : discovered.Contains(term.Name) ? "true" : "false",
                "",
                CsvCell.Of(string.Join(' ', cautions.Concat(term.Warnings ?? []).Concat(Bound(term)))),
            ];
        }

        foreach (var test in FamilyFields.LeftOut.In(result.ToAnswer()) ?? [])
        {
            var reason = CsvCell.Of(new Phrase(test.Parts).In(names));
            yield return [CsvCell.Of(test.Name), .. Enumerable.Repeat("", TermHeadings.Length - 3), reason, ""];
        }
    }

    private static string[] Bound(TermSummary term) => term.LogBayesFactorIs switch
    {
        TermSummary.AtLeast => ["The Bayes factor is at least this."],
        TermSummary.AtMost => ["The Bayes factor is at most this."],
        _ => [],
    };
}
