using System.Text;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler;

/// <summary>Runs the built-in models, with the same documents as the command line and the service.</summary>
public static class Analysis
{
    /// <summary>Runs a request with its data in <c>groups</c> on all cores, and returns the text of <c>result.json</c>.</summary>
    /// <exception cref="RefusalException">The request has faults, or would pass a limit.</exception>
    /// <exception cref="SamplingException">The run or its check failed.</exception>
    public static string Run(string requestJson, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(requestJson);
        var setUp = new SetUp(cancellationToken) { Threads = Environment.ProcessorCount };
        var experiment = Experiment.Prepare(RequestReader.Read(Encoding.UTF8.GetBytes(requestJson)), setUp);
        var result = new LocalRun(experiment).Run(cancellationToken);
        var json = Encoding.UTF8.GetString(result.ToJson());
        return result.Check.Passed ? json : throw new SamplingException(Check.Failure) { ResultJson = json };
    }
}
