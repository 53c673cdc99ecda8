using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClassCoupler.Models.Regression.Subsets;
using MathNet.Numerics;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>All that the first bound needs to know of a class. Millions of classes have only thousands of shapes.</summary>
/// <param name="Size">The number of terms that are in.</param>
/// <param name="Columns">The number of their columns, with the forced ones.</param>
/// <param name="FreeCount">The number of free terms.</param>
/// <param name="Level">The ρ of the fit with all of them, rounded down to a ladder.</param>
internal readonly record struct CubeShape(int Size, int Columns, int FreeCount, int Level)
{
    public long Key => (long)Level << 24 | (long)(Size << 16 | Columns << 8 | FreeCount);
}

/// <summary>
/// The first bound. No subset of a class fits better than the one with all its free terms, none has fewer columns than
/// if its terms were the narrowest, and the Bayes factor falls with both ρ and the number of columns.
/// </summary>
internal sealed class FitHeights(SubsetWeights weights, FullFit fit)
{
    // The rungs are an eighth apart in ν·log ρ, which costs about 6% of mass, and spread out far above the best fit.
    private const double EvenReach = 256, RungsInReach = 8 * EvenReach;

    private readonly double nu = 0.5 * (weights.Design.Statistics.Count - 1);
    private readonly double[] logFactorials = [.. Enumerable.Range(0, weights.TermCount + 1).Select(SpecialFunctions.FactorialLn)];
    private readonly double[]?[] logFactors = new double[ushort.MaxValue + 1][];
    private readonly Dictionary<long, double> logMasses = [];

    public int ShapeCount => logMasses.Count;

    [MethodImpl(Inline)]
    public int LevelOf(double excess) =>
        (int)Math.Min(ushort.MaxValue, RungsInReach * Math.Log(1 + nu / EvenReach * Math.Log(fit.LeastResidual(excess) / fit.Floor)));

    /// <summary>Of a subset with the given number of the free terms. The shape's masses must have been asked for.</summary>
    [MethodImpl(Inline)]
    public double LogHeight(in CubeShape shape, int chosen) => shape.Size + chosen == 0
        ? double.NegativeInfinity
        : weights.LogPriors[shape.Size + chosen] + logFactors[shape.Level]![shape.Columns + chosen * fit.Narrowest];

    [MethodImpl(Kernel)]
    public double LogMass(in CubeShape shape)
    {
        ref var logMass = ref CollectionsMarshal.GetValueRefOrAddDefault(logMasses, shape.Key, out var isKnown);
        if (!isKnown)
            logMass = LogSumExp(LogMassesBySize(shape, stackalloc double[shape.FreeCount + 1]));
        return logMass;
    }

    [MethodImpl(Kernel)]
    public Span<double> LogMassesBySize(in CubeShape shape, Span<double> masses)
    {
        logFactors[shape.Level] ??= LogFactorsAt(shape.Level);
        var free = shape.FreeCount;
        for (var chosen = 0; chosen <= free; chosen++)
            masses[chosen] = logFactorials[free] - logFactorials[chosen] - logFactorials[free - chosen] + LogHeight(shape, chosen);
        return masses;
    }

    private double[] LogFactorsAt(int level)
    {
        var residual = Math.Min(1, fit.Floor * Math.Exp(Expm1(level / RungsInReach) * EvenReach / nu));
        var factors = new double[weights.Design.ColumnCount + 1];
        for (var columns = 0; columns < factors.Length; columns++)
            factors[columns] = weights.Coefficients.LogBayesFactor(columns, residual) + fit.LogRoom;
        return factors;
    }
}
