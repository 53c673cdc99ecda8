namespace ClassCoupler.Coupling;

/// <summary>The expected coupling time, estimated before any draw, and the limits that it must meet.</summary>
/// <param name="LogSteps">The natural log of the steps for one draw, which can be far beyond a double's range.</param>
/// <param name="IsLowerBound">Whether the truth may be much larger.</param>
internal readonly record struct Cost(double LogSteps, bool IsLowerBound)
{
    public const double MaxStepsPerDraw = 1e7;
    public const double MaxStepsPerRun = 1e12;

    private const int PilotDraws = 100;

    public double Steps => Math.Exp(LogSteps);

    /// <summary>
    /// The steps after which a draw fails the run. Coupling times have geometric tails, so a sound estimate is
    /// never exceeded a thousandfold, and the limit not a hundredfold.
    /// </summary>
    public int Budget => (int)Math.Clamp(1000 * Steps, 1e6, 100 * MaxStepsPerDraw);

    /// <summary>One class moves whole with its mean weight over its bound as the probability, and has then coupled.</summary>
    public static Cost OfOneClass(ICandidates candidates) =>
        new(Math.Max(0, -(candidates.LogMeanWeights[0] - candidates.Classes[0].LogBound)), IsLowerBound: false);

    /// <summary>
    /// Runs a capped pilot on the pilots' own stream. A bound from the masses alone would miss routes that are
    /// periodic or nearly so. It goes just past the limit, to show those that never couple.
    /// </summary>
    /// <exception cref="SamplingException">The pilot met a weight above its bound.</exception>
    public static Cost ByPilot(IClassModel model, CouplingRule rule, double logLowerBound, double mostSteps, CancellationToken cancellation)
    {
        var coupler = Coupler.For(model, rule, StreamKey.Pilot, Math.Max(64, Math.Exp(logLowerBound)));
        var allowed = (int)Math.Min(1.1 * MaxStepsPerDraw, mostSteps);
        int spent = 0, coupled = 0;
        while (coupled < PilotDraws && spent < allowed)
        {
            var draw = coupler.Couple(coupled, allowed - spent, cancellation);
            spent += draw?.CouplingTime ?? allowed - spent;
            coupled += draw is null ? 0 : 1;
        }

        return new Cost(Math.Max(logLowerBound, Math.Log((double)spent / Math.Max(coupled, 1))), IsLowerBound: coupled == 0);
    }

    /// <exception cref="RefusalException">The draws would take more steps than the limits allow.</exception>
    public void Approve(long draws, string path, string advice)
    {
        var about = IsLowerBound ? "at least" : "about";
        var perDraw = $"a draw would take {about} {Figures.OfLog(LogSteps)} steps";
        if (Steps > MaxStepsPerDraw)
            throw new RefusalException(RefusalException.TooCostly, path, $"{perDraw}, and the limit is 1e+7 steps a draw. {advice}");
        if (Steps * draws > MaxStepsPerRun)
        {
            var inAll = Invariant($"{draws:N0} draws would take {Figures.OfLog(LogSteps + Math.Log(draws))}");
            throw new RefusalException(
                RefusalException.TooCostly, path, $"{perDraw}, so {inAll}, and the limit is 1e+12 steps in all. {advice}");
        }
    }
}
