using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Requests;

namespace ClassCoupler.Runs;

/// <summary>Estimates a request's steps before any draw, and holds them to the limits.</summary>
internal static class CostApproval
{
    /// <exception cref="RefusalException">The draws would take more steps than the limits allow.</exception>
    /// <exception cref="SamplingException">The pilot met a weight above its bound.</exception>
    public static Cost Estimate(Request request, ICandidates candidates, double pilotSteps, CancellationToken cancellation)
    {
        if (candidates.Classes.Count == 1)
            return Approved(request, Cost.OfOneClass(candidates));

        // Of two classes that swap, one moves whole with a probability of at most the other's mean weight over its bound.
        var logLeast = candidates.Classes.Select((of, i) => of.IsPoint ? 0 : of.LogBound - candidates.LogMeanWeights[1 - i])
            .Append(0).Max();
        Approved(request, new Cost(logLeast, IsLowerBound: true));
        return Approved(request, Cost.ByPilot(candidates, request.Coupling, logLeast, pilotSteps, cancellation));
    }

    private static Cost Approved(Request request, Cost cost)
    {
        if (request.Candidates == CandidateKind.Prior)
            cost.Approve(request.Draws, CommonSettings.Candidates.Path, "Use \"tuned\" candidates, which need about one step a draw.");
        else
            cost.Approve(request.Draws, RunSettings.Draws.Path, "Ask for fewer draws.");
        return cost;
    }
}
