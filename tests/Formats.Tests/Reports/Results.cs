using System.Text;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Reports;

internal static class Results
{
    /// <summary>The ToothGrowth data, for which R's BayesFactor gives 1.198757.</summary>
    public const string TwoGroups = """
        "groups": [{"name": "VC", "n": 30, "mean": 16.96333333, "sd": 8.26602866},
            {"name": "OJ", "n": 30, "mean": 20.66333333, "sd": 6.60556105}]
        """;

    /// <summary>Runs the request with the given fields.</summary>
    public static Result Of(string fields, int draws = 20_000)
    {
        var request = RequestReader.Read(Encoding.UTF8.GetBytes($$"""{"seed": 1, "draws": {{draws}}, {{fields}}}"""));
        return new LocalRun(Experiment.Prepare(request)) { Threads = 1 }.Run();
    }
}
