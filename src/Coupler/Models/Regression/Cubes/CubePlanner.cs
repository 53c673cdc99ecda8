using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Refines both searches in rounds, drops one that falls behind, and stops when another round would cost more than it
/// saves in a run of the usual length. All costs are nominal counts and the length is fixed, so the classes, and with
/// them the draws, depend neither on the machine nor on how many draws are asked for.
/// </summary>
internal sealed class CubePlanner(SubsetWeights weights, FullFit fit, CancellationToken cancellation)
{
    public const double UsualDraws = 1e5;

    /// <summary>Beyond this a question is out of reach. A usual run then takes about a quarter of an hour.</summary>
    public const double MostNanosecondsPerDraw = 1e7;

    /// <summary>So is one whose mass has a larger standard error than this when the last pilot's work is spent.</summary>
    public const double LargestError = 0.02;

    private const double FirstWork = 2e7, Growth = 2.5, MostWork = 7e9;

    // The true mass only steers the search, for which a rough estimate will do. The last pilot aims closer while that is cheap.
    private const double RoughError = 0.1, AimedError = 0.005;
    private const double LeastPilotWork = 2e7, CheapPilotWork = 5e8, MostPilotWork = 4e9;

    // About this share of set-up comes before the last pilot.
    private const double SearchShare = 0.85;

    private readonly List<Runner> runners = [new(new FitSearch(weights, fit)), new(new GainSearch(weights, fit))];
    private MassPilot? pilot;
    private double otherWork;

    /// <summary>The log of the steps that a draw would take with the best envelope so far.</summary>
    public double LogSteps => Math.Max(0, Leader.LogMass - pilot!.LogMass);

    public double LogNanosecondsPerDraw => LogSteps + Math.Log(pilot!.NanosecondsPerStep);

    public bool DrawsAreInReach => LogNanosecondsPerDraw <= Math.Log(MostNanosecondsPerDraw);

    private Runner Leader => runners.MinBy(runner => runner.LogMass)!;

    private double Work => otherWork + runners.Sum(runner => runner.Search.Work);

    /// <summary>Null if the question is out of reach.</summary>
    /// <param name="onProgress">Gets the share of the work that is done, as far as that can be foreseen.</param>
    /// <exception cref="SamplingException">A pilot met a weight above its bound.</exception>
    public SampledSubsets? Run(Action<double>? onProgress)
    {
        var progress = 0d;
        for (var work = FirstWork; IsWorthRefining(work); work *= Growth)
        {
            Refine(Math.Min(work, (MostWork - Work) / runners.Count));
            if (work > FirstWork)
                DropHopeless();

            // The search ends near the geometric mean of its own cost so far and that of the draws.
            var foreseen = Math.Min(MostWork, Math.Sqrt(Work * UsualDraws * Math.Exp(LogNanosecondsPerDraw)));
            progress = Math.Max(progress, SearchShare * Math.Min(1, Work / foreseen));
            onProgress?.Invoke(progress);
        }

        if (!DrawsAreInReach)
            return null;

        var envelope = Leader.Search.ToEnvelope();
        pilot = new MassPilot(weights, envelope, pilot);
        pilot.RunUntil(IsPreciseEnough, cancellation);
        onProgress?.Invoke(1);
        return pilot.StandardError <= LargestError ? new SampledSubsets(weights, envelope, pilot.ToEstimate()) : null;
    }

    private static bool IsPreciseEnough(MassPilot last)
    {
        var aim = last.Work < CheapPilotWork ? AimedError : 0.75 * LargestError;
        return (last.Work > LeastPilotWork && last.StandardError <= aim) || last.Work > MostPilotWork;
    }

    private bool IsWorthRefining(double work)
    {
        if (pilot is null)
            return true;
        if (Work > 0.8 * MostWork || !runners.Exists(runner => runner.Search.CanRefine))
            return false;
        if (Work < MostWork / 10 && (pilot.SeenError > 3 * RoughError || !DrawsAreInReach))
            return true;

        // Later rounds gain no more than this one did, so the trend can tell early that the limit will be far from met.
        if (!DrawsAreInReach)
        {
            var roundsLeft = Math.Log(MostWork / work) / Math.Log(Growth) + 1;
            return LogNanosecondsPerDraw - roundsLeft * runners.Max(runner => runner.LastFall) < Math.Log(10 * MostNanosecondsPerDraw);
        }

        var saved = UsualDraws * Math.Exp(LogNanosecondsPerDraw) * -Expm1(-Math.Min(Leader.LastFall, 0.6 * LogSteps));
        return saved > work * runners.Count;
    }

    private void Refine(double work)
    {
        foreach (var runner in runners)
            runner.Refine(work, cancellation);
        if (pilot?.SeenError <= RoughError)
            return;

        pilot = new MassPilot(weights, Leader.Search.ToEnvelope(), pilot);
        pilot.RunUntil(running => running.Work > work / 4, cancellation);
        otherWork += 2 * pilot.Work;
    }

    /// <summary>A search stays in while it is close behind, or gains fast enough to take the lead within two rounds.</summary>
    private void DropHopeless()
    {
        var leader = Leader;
        if (runners.Find(runner => runner != leader && runner.Outlook > leader.Outlook + 0.5) is not { } hopeless)
            return;
        otherWork += hopeless.Search.Work;
        runners.Remove(hopeless);
    }

    private sealed class Runner(ICubeSearch search)
    {
        public ICubeSearch Search => search;

        public double LogMass { get; private set; } = search.LogMass;

        /// <summary>By how much the last round lowered the log mass.</summary>
        public double LastFall { get; private set; }

        /// <summary>The log mass after two more such rounds.</summary>
        public double Outlook => LogMass - 2 * LastFall;

        public void Refine(double work, CancellationToken cancellation)
        {
            var before = LogMass;
            search.Refine(work, cancellation);
            LogMass = search.LogMass;
            LastFall = before - LogMass;
        }
    }
}
