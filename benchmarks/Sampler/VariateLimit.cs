using System.Diagnostics;
using ClassCoupler.Messages;
using ClassCoupler.Questions;
using ClassCoupler.Runs;
using ClassCoupler.Streams;

namespace ClassCoupler.Benchmarks;

/// <summary>
/// The time of a draw, beside that of the random variates which it must use if a seed is to keep its draws. No tuning of the rest can
/// pass that limit.
/// </summary>
internal static class VariateLimit
{
    private const int Lanes = Deviates.Capacity;

    private static readonly int[] Steps = [.. Enumerable.Range(1, Lanes)];

    public static void Print()
    {
        Console.WriteLine($"\n| {VectorWidth.Own.Name} | Bare variates | Whole draw | Share of the limit |\n|---|---|---|---|");
        var paper = Workload.Example("simulation-one");

        // A candidate takes four uniforms: U, its class, its piece and its place. The completion adds the model's own variates.
        Row("Sleep data", Workload.Example("sleep"), rowsPerChunk: 1, deviates =>
        {
            Candidate(deviates);
            deviates.Gamma(4.5);
            deviates.Normal();
        });
        Row("Simulation One, tuned", paper.With(CandidateKind.Tuned, CouplingRule.Staggered), rowsPerChunk: 1, deviates =>
        {
            Candidate(deviates);
            deviates.Normal();
        });

        // Each step back to the coupling time needs U and the uniform of its variance. The screen spares most steps the rest.
        Row("Simulation One, prior candidates", paper, (int)paper.MeanCouplingTime(100_000), deviates => deviates.MoveToSteps(0, Steps));
    }

    private static void Candidate(Deviates deviates)
    {
        deviates.MoveToDraws(0, Steps);
        for (var uniform = 0; uniform < 3; uniform++)
            deviates.Uniform();
        deviates.MoveToCompletion(0, Lanes);
    }

    /// <summary>The two are timed in turn, and each figure is the best of its rounds.</summary>
    private static void Row(string name, Workload work, int rowsPerChunk, Action<Deviates> makeRow)
    {
        var chunks = Math.Max(1, 1000 / rowsPerChunk);
        var worker = Experiment.Prepare(work.Request with { Draws = 100_000_000 }).NewWorker();
        var deviates = new Deviates(StreamKey.Of(1));
        double bare = double.MaxValue, whole = double.MaxValue;
        for (var round = 0L; round < 200; round++)
        {
            var start = Stopwatch.GetTimestamp();
            for (var row = 0; row < chunks * rowsPerChunk; row++)
                makeRow(deviates);
            var middle = Stopwatch.GetTimestamp();
            worker.Draw(new DrawRange(round * chunks * Lanes, chunks * Lanes), sink: null, default);
            whole = Math.Min(whole, Stopwatch.GetElapsedTime(middle).TotalNanoseconds / (chunks * Lanes));
            bare = Math.Min(bare, Stopwatch.GetElapsedTime(start, middle).TotalNanoseconds / (chunks * Lanes));
        }

        Console.WriteLine($"| {name} | {Figures.Of(bare)} ns | {Figures.Of(whole)} ns | {100 * bare / whole:0}% |");
    }
}
