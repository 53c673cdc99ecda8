using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>For more subsets than can be weighed: a proven envelope, an estimate of the mass, and shares of the draws.</summary>
internal sealed class SampledSubsets : ISubsetPosterior
{
    private const byte FirstBound = 1, SecondBound = 2;

    // With fewer draws on one side, a term's odds are given as a bound.
    private const int FewestForOdds = 10;

    private readonly SubsetWeights weights;
    private readonly ICubeEnvelope envelope;
    private readonly double logPriorOdds;

    public SampledSubsets(SubsetWeights weights, ICubeEnvelope envelope, MassEstimate estimate)
    {
        this.weights = weights;
        this.envelope = envelope;
        Estimate = estimate;
        var p = weights.TermCount;
        LogPriorMass = LogPriorMassOf(p, sizes: (1, p), alreadyIn: 0);
        logPriorOdds = LogPriorMassOf(p - 1, sizes: (0, p - 1), alreadyIn: 1) - LogPriorMassOf(p - 1, sizes: (0, p - 1), alreadyIn: 0);
    }

    public ISubsetEnvelope Envelope => envelope;

    public double NanosecondsPerStep => Estimate.NanosecondsPerStep;

    public double LogMass => Estimate.LogMass;

    public double? StandardError => Estimate.StandardError;

    public double LogPriorMass { get; }

    public IReadOnlyList<WeighedSubset> Heaviest => Estimate.Heaviest;

    private MassEstimate Estimate { get; }

    public static SampledSubsets Restore(ReadOnlyMemory<byte> saved, SubsetWeights weights, FullFit fit, CancellationToken cancellation)
    {
        using var reader = new BinaryReader(new MemoryStream(saved.ToArray()));
        ICubeEnvelope envelope = reader.ReadByte() switch
        {
            FirstBound => new FitEnvelope(weights, fit, new FitHeights(weights, fit), SplitTree.Read(reader)),
            SecondBound => GainEnvelope.Read(reader, weights, fit, cancellation),
            _ => throw new InvalidDataException("These bytes are not the saved classes of a regression."),
        };
        return new SampledSubsets(weights, envelope, MassEstimate.Read(reader));
    }

    public byte[] Save()
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(envelope is FitEnvelope ? FirstBound : SecondBound);
        envelope.WriteTo(writer);
        Estimate.WriteTo(writer);
        return stream.ToArray();
    }

    public double[] Sizes(IReadOnlyList<long> counts)
    {
        double draws = counts.Sum();
        return [.. counts.Select(count => count / draws)];
    }

    public Inclusion InclusionOf(int term, long count, long draws)
    {
        // Two more draws on each side (Agresti and Coull), so that a share of 0 or 1 does not claim to be exact.
        var pulled = (count + 2d) / (draws + 4);
        var inclusion = new Inclusion((double)count / draws, Math.Sqrt(pulled * (1 - pulled) / draws), LogBayesFactor: null);
        var rarer = Math.Min(count, draws - count);
        if (rarer >= FewestForOdds)
        {
            double without = draws - count, error = Math.Sqrt(1d / count + 1 / without);
            return inclusion with { LogBayesFactor = Math.Log(count / without) - logPriorOdds, LogBayesFactorError = error };
        }

        // Above the 95% upper limit of a Poisson mean, for each such count.
        var logRarer = Math.Log((rarer + 2 * Math.Sqrt(rarer) + 3) / draws);
        var side = count > rarer ? 1 : -1;
        if (side == 1)
            logRarer = Math.Min(logRarer, LogBoundWithout(term));
        if (logRarer >= 0)
            return inclusion;
        return inclusion with { LogBayesFactor = side * (Math.Log(-Expm1(logRarer)) - logRarer) - logPriorOdds, OpenSide = side };
    }

    /// <summary>The envelope's mass of the classes that may lack the term, over the least that the true mass can well be.</summary>
    private double LogBoundWithout(int term)
    {
        var logNull = weights.LogWeight(default);
        var without = new LogSum();
        without.Add(logNull);
        foreach (var (cube, logMass) in envelope.Classes)
        {
            if (!cube.In.Contains(term))
                without.Add(logMass);
        }

        return without.Log - LogSumExp([logNull, LogMass - 5 * Estimate.StandardError]);
    }

    private double LogPriorMassOf(int free, (int Least, int Most) sizes, int alreadyIn)
    {
        var mass = new LogSum();
        for (var size = sizes.Least; size <= sizes.Most; size++)
            mass.Add(MathNet.Numerics.SpecialFunctions.BinomialLn(free, size) + weights.LogPriors[size + alreadyIn]);
        return mass.Log;
    }
}
