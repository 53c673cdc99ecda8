using System.Text;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Wrappers;

/// <summary>Asks a question of a CSV text. Fields are JSON with single quotes and without the outer braces.</summary>
internal static class Asked
{
    public const string EvenChance = "'prior': {'inclusion': {'family': 'fixed', 'value': 0.5}}";

    public static Request Read(string csv, string table, string fields = "")
    {
        var json = $"{{'seed': 1, 'draws': 500, 'table': {{{table}}}{(fields.Length > 0 ? "," : "")}{fields}}}";
        var request = JsonNode.Parse(json.Replace('\'', '"'))!;
        request["table"]!["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv));
        return RequestReader.Read(Encoding.UTF8.GetBytes(request.ToJsonString()), new TableReader());
    }

    public static Result Run(string csv, string table, string fields = "") => Run(Read(csv, table, fields));

    public static Result Run(Request request) => new LocalRun(Experiment.Prepare(request)) { Threads = 1 }.Run();

    /// <summary>Null if it is refused.</summary>
    public static double? LogBayesFactor(string csv, string table, string fields = "")
    {
        try
        {
            return Read(csv, table, fields).Question.Integrate(new Questions.SetUp(default)).Evidence.LogBayesFactor;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
