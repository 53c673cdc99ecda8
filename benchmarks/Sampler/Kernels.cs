using BenchmarkDotNet.Attributes;
using ClassCoupler.Coupling;
using ClassCoupler.Numerics;
using ClassCoupler.Questions;
using ClassCoupler.Streams;
using ClassCoupler.Summaries;

namespace ClassCoupler.Benchmarks;

/// <summary>Each figure is for one lane: a value, a deviate or a time step. Deviates include a move, which makes two uniforms.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Lanes = Deviates.Capacity;

    private readonly double[] values = [.. Enumerable.Range(1, Lanes).Select(i => i * 0.618 % 1 + 1e-3)], results = new double[Lanes];
    private readonly int[] stepNumbers = [.. Enumerable.Range(1, Lanes)];
    private readonly long[] parts = new long[Lanes], counts = new long[2000], room = new long[Lanes];
    private readonly Bins bins = new([.. Enumerable.Range(0, 600).Select(i => i / 600d)]);
    private readonly Deviates deviates = new(StreamKey.Of(1));
    private readonly Window window;
    private readonly double floor;
    private int draw;

    public Kernels()
    {
        var question = Workload.Example("simulation-one").Request.Question;
        var candidates = question.Integrate(new SetUp(default)).FromPrior() ?? throw new InvalidOperationException();
        window = new Window(candidates, deviates);
        floor = candidates.Classes[0].LogBound - Past.UsualDepth;
    }

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void LibraryLog()
    {
        for (var i = 0; i < Lanes; i++)
            results[i] = Math.Log(values[i]);
    }

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void Log() => VectorMath.Log(values, results);

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void Exp() => VectorMath.Exp(values, results);

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void TwoUniforms() => Move();

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void Normal() => Move().Normal();

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void Gamma() => Move().Gamma(5);

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void CountInBin() => bins.Tally(values, parts, counts, room);

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void PaperStep() => window.Load(draw++, 1, Lanes);

    [Benchmark(OperationsPerInvoke = Lanes)]
    public void ScreenedPaperStep() => window.Load(draw++, 1, Lanes, floor);

    private Deviates Move()
    {
        deviates.MoveToSteps(draw++, stepNumbers);
        return deviates;
    }
}
