using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using MathNet.Numerics.Statistics;

namespace ClassCoupler.Wrappers.Many;

/// <summary>All that a family keeps of one test. Given an effect, a test's parameters have the posterior that they have alone.</summary>
internal sealed record TestOutcome(double LogBayesFactor)
{
    // With the fewest, the Monte Carlo error of a median is 0.02 posterior standard deviations, and that of an interval's end 0.04.
    private const int FewestDraws = 4096, MostDraws = 65_536, DrawsOfAllTests = 1 << 21;

    /// <summary>Why it could not be integrated or drawn from. It then has nothing else.</summary>
    public Caution? LeftOut { get; init; }

    public Estimate? Estimate { get; init; }

    public Estimate? Standardised { get; init; }

    public IReadOnlyList<Caution> Cautions { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="question">The test.</param>
    /// <param name="index">Its place in the family, which picks the stream for its estimates.</param>
    /// <param name="count">The family's size.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static TestOutcome Of(IQuestion question, int index, int count, CancellationToken cancellation)
    {
        try
        {
            return Integrated(question, index, count, cancellation);
        }
        catch (RefusalException refusal)
        {
            return new TestOutcome(0) { LeftOut = LeftOutTest.ReasonIn(refusal) };
        }
    }

    private static TestOutcome Integrated(IQuestion question, int index, int count, CancellationToken cancellation)
    {
        var posterior = question.Integrate(new SetUp(cancellation));
        var evidence = posterior.Evidence;
        ClassSummary[] classes = [.. evidence.Classes.Select(of => new ClassSummary(of.Name, of.Probability, Draws: 0))];
        var answer = new Answer(evidence.LogBayesFactor, classes, Parameters: [], Terms: [], Answer.NoDetails);
        var draws = Math.Clamp(DrawsOfAllTests / count / Deviates.Capacity * Deviates.Capacity, FewestDraws, MostDraws);
        var estimates = EstimatesOf(posterior, StreamKey.OfTest(index), draws, cancellation);
        return new TestOutcome(evidence.LogBayesFactor)
        {
            Estimate = estimates.FirstOrDefault(),
            Standardised = estimates.ElementAtOrDefault(1),
            Cautions = [.. question.Cautions(answer, cancellation)],
            Warnings = posterior.Warnings,
        };
    }

    /// <summary>From exact draws of the alternative: of the first and the last parameter that the null is about, if any is.</summary>
    private static Estimate?[] EstimatesOf(IPosterior posterior, StreamKey key, int draws, CancellationToken cancellation)
    {
        var parameters = posterior.Parameters;
        var tested = Enumerable.Range(0, parameters.Count).Where(i => parameters[i].IsTested).ToList();
        if (tested.Count == 0)
            return [];

        int[] wanted = [.. new[] { tested[0], tested[^1] }.Distinct()];
        var columns = Array.ConvertAll(wanted, _ => new double[draws]);
        var candidates = posterior.Tuned(Within.Alternative);
        var chunk = new DrawChunk(parameters.Count, posterior.CounterCount);
        var sampler = new ChunkSampler(candidates, chunk, CouplingRule.Staggered, key, Cost.OfOneClass(candidates));
        for (var first = 0; first < draws; first += Deviates.Capacity)
        {
            sampler.Draw(first, Deviates.Capacity, cancellation);
            for (var i = 0; i < wanted.Length; i++)
                chunk.Values[wanted[i]].CopyTo(columns[i], first);
        }

        return [.. wanted.Zip(columns, (index, column) => Summarise(column, parameters[index].Name, parameters[index].Atom))];
    }

    private static Estimate? Summarise(double[] draws, string parameter, double? atom)
    {
        double At(double level) => ArrayStatistics.QuantileInplace(draws, level);

        return Array.TrueForAll(draws, double.IsFinite)
            ? new Estimate(At(0.5), At(0.025), At(0.975)) { Parameter = parameter, NullValue = atom }
            : null;
    }
}
