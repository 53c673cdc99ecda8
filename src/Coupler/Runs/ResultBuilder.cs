using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>Makes the result from the evidence and the summary of all draws.</summary>
internal sealed class ResultBuilder(Request request, IPosterior posterior, SummaryLayout layout)
{
    /// <exception cref="SamplingException">The summary does not hold exactly the draws that were asked for.</exception>
    public Result Build(Summary summary, CancellationToken cancellation)
    {
        var counts = new DrawCounts(request.Draws, layout.ClassCounts(summary).ToArray(), layout.Counters(summary).ToArray());
        if (counts.Classes.Sum() != request.Draws)
            throw new SamplingException(Invariant($"The batches hold {counts.Classes.Sum():N0} draws, not {request.Draws:N0}."));

        List<string> warnings =
            [.. request.Notes.Warnings, .. posterior.Warnings,
                .. posterior.Parameters.Where(p => p.MomentsBelow <= 2).Select(MissingMoments)];
        var parameters = layout.Describe(summary);
        var hasFurtherDraws = counts.Draws - counts.Classes[0] < FurtherDraws.Enough && TryFurtherDraws(parameters, warnings, cancellation);
        var evidence = posterior.Evidence;
        var conclusion = posterior.Conclude(counts, parameters);
        var result = new Result(
            Result.CurrentFormat,
            Experiment.SamplerVersion,
            StoredRequest.Of(request),
            request.Notes.Columns.Count == 0 ? null : request.Notes.Columns,
            evidence.Classes[0].Probability,
            evidence.LogBayesFactor,
            evidence.StandardError,
            NullShare.Of(counts.Classes[0], request.Draws),
            [.. evidence.Classes.Zip(counts.Classes, (of, draws) => new ClassSummary(of.Name, of.Probability, draws))],
            conclusion.Terms,
            parameters,
            hasFurtherDraws ? FurtherDraws.Count : null,
            layout.CouplingTimes.Read(summary, request.Draws),
            conclusion.Check,
            warnings)
        {
            Details = new(conclusion.Details),
        };

        Caution[] cautions = [.. request.Notes.Cautions, .. request.Question.Cautions(result.ToAnswer(), cancellation)];
        return result with { Cautions = cautions, Warnings = [.. warnings, .. cautions.Select(caution => caution.Message)] };
    }

    private static string MissingMoments(Parameter parameter) =>
        $"The posterior of {parameter.Name} has no finite "
        + (parameter.MomentsBelow <= 1 ? "mean or variance, so its mean, sd" : "variance, so its sd")
        + " and standard error describe these draws only. Use the quantiles.";

    /// <summary>A run may never visit an alternative that is out of reach, and then its own answer stands.</summary>
    private bool TryFurtherDraws(
        OrderedDictionary<string, ParameterSummary> parameters, List<string> warnings, CancellationToken cancellation)
    {
        try
        {
            foreach (var (name, further) in FurtherDraws.Summarise(posterior, request.Seed, cancellation))
                parameters[name] = parameters[name] with { GivenAlternative = further.GivenAlternative };
            return true;
        }
        catch (RefusalException refusal)
        {
            warnings.Add($"The estimates given the alternative rest on few draws, since no more could be made. {refusal.Message}");
            return false;
        }
    }
}
