using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Refines both searches in rounds, drops one that falls behind, and stops when another round would cost more than it
/// saves in a run of the usual length. All costs are nominal counts and the length is fixed, so the classes, and with
/// them the draws, depend neither on the machine nor on how many draws are asked for.
/// </summary>
internal sealed class CubePlanner
{
    public const double UsualDraws = 1e5;

    /// <summary>Beyond this a question is out of reach. A usual run then takes a quarter of an hour.</summary>
    public const double MostNanosecondsPerDraw = 1e7;

    private const double FirstWork = 2e7, Growth = 2.5, MostWork = 1e10;

    // The true mass only steers here, so this much error will do.
    private const double RoughError = 0.15;

    private readonly SubsetWeights weights;
    private readonly CancellationToken cancellation;
    private readonly List<Runner> runners;
    private double logTrueMass, error = double.PositiveInfinity, nanosecondsPerStep, otherWork;
    private int pilotCount;

    public CubePlanner(SubsetWeights weights, FullFit fit, CancellationToken cancellation)
    {
        this.weights = weights;
        this.cancellation = cancellation;
        runners = [new Runner(new FitSearch(weights, fit)), new Runner(new GainSearch(weights, fit))];
    }

    /// <summary>The log of the steps that a draw would take with the best envelope so far.</summary>
    public double LogSteps => Math.Max(0, Leader.LogMass - logTrueMass);

    public double LogNanosecondsPerDraw => LogSteps + Math.Log(nanosecondsPerStep);

    public bool IsInReach => LogNanosecondsPerDraw <= Math.Log(MostNanosecondsPerDraw);

    public ICubeSearch Best => Leader.Search;

    private Runner Leader => runners.MinBy(runner => runner.LogMass)!;

    private double Work => otherWork + runners.Sum(runner => runner.Search.Work);

    /// <param name="onProgress">Gets the share of the work that is done, as far as that can be foreseen.</param>
    public void Run(Action<double> onProgress)
    {
        for (var work = FirstWork; IsWorthRefining(work); work *= Growth)
        {
            var share = Math.Min(work, (MostWork - Work) / runners.Count);
            foreach (var runner in runners)
                runner.Refine(share, cancellation);
            if (error > RoughError)
                EstimateTrueMass(share / 4);
            if (work > FirstWork)
                DropHopeless();

            // Set-up ends near the geometric mean of its own cost so far and that of the draws.
            var foreseen = Math.Min(MostWork, Math.Sqrt(Work * UsualDraws * Math.Exp(LogNanosecondsPerDraw)));
            onProgress(Math.Min(1, Work / foreseen));
        }
    }

    private bool IsWorthRefining(double work)
    {
        if (pilotCount == 0)
            return true;
        if (Work > 0.8 * MostWork || !runners.Exists(runner => runner.Search.CanRefine))
            return false;
        if (error > 2 * RoughError && Work < MostWork / 10)
            return true;

        // Later rounds gain no more than this one did, so a trend can tell early that the limit will not be met.
        var fall = runners.Max(runner => runner.LastFall);
        var roundsLeft = Math.Log(MostWork / work) / Math.Log(Growth) + 1;
        if (!IsInReach)
            return Work < MostWork / 10 || LogNanosecondsPerDraw - fall * roundsLeft < Math.Log(10 * MostNanosecondsPerDraw);

        var saved = UsualDraws * Math.Exp(LogNanosecondsPerDraw) * -Expm1(-Math.Min(Leader.LastFall, 0.6 * LogSteps));
        return saved > work * runners.Count;
    }

    private void EstimateTrueMass(double work)
    {
        var pilot = new MassPilot(weights, Best.ToEnvelope(), ++pilotCount);
        do
        {
            cancellation.ThrowIfCancellationRequested();
            pilot.TakeSteps();
        }
        while (pilot.Work < work);

        logTrueMass = pilot.LogMass;
        error = pilot.SeenError;
        nanosecondsPerStep = pilot.NanosecondsPerStep;
        otherWork += 2 * pilot.Work;
    }

    /// <summary>A search stays in while it is close behind, or gains fast enough to take the lead within two rounds.</summary>
    private void DropHopeless()
    {
        var leader = Leader;
        var hopeless = runners.Find(runner => runner.LogMass - 2 * runner.LastFall > leader.LogMass - 2 * leader.LastFall + 0.5
            && runner != leader);
        if (hopeless is null)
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

        public void Refine(double work, CancellationToken cancellation)
        {
            var before = LogMass;
            search.Refine(work, cancellation);
            LogMass = search.LogMass;
            LastFall = before - LogMass;
        }
    }
}
