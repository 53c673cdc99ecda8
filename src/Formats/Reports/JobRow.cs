using ClassCoupler.Requests;
using ClassCoupler.Results;
using static ClassCoupler.Formats.Reports.ResultCsv;

namespace ClassCoupler.Formats.Reports;

/// <summary>A result's cells in a job's <c>results.csv</c>. Numbers have the digits that they have in <c>result.json</c>.</summary>
internal static class JobRow
{
    public static IReadOnlyList<string> Headings { get; } =
        ["nullProbability", "logBayesFactor", "nullShare", "parameter", "mean", "lower", "upper", "groups", "draws", "seed", "warnings"];

    public static string[] Of(Result result, Catalog catalog)
    {
        var telling = new Telling(result, catalog);
        var cautions = result.Cautions.Zip(telling.Cautions, (caution, words) => $"Caution ({caution.Code}): {words}");
        return
        [
            Number(result.NullProbability),
            Number(result.LogBayesFactor),
            Number(result.NullShare.Estimate),
            .. Tested(result, telling.Findings.Tested),
            CsvCell.Of(string.Join(" | ", telling.Findings.Subjects)),
            Number(result.Request.Draws),
            Number(result.Request.Seed),
            CsvCell.Of(string.Join(' ', cautions.Concat(telling.Warnings))),
        ];
    }

    private static string[] Tested(Result result, string? name) => name is not null && result.Parameters[name] is var tested
        ? [name, Number(tested.Mean), Number(tested.Quantiles["0.025"]), Number(tested.Quantiles["0.975"])]
        : ["", "", "", ""];
}
