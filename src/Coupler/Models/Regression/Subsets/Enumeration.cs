using System.Numerics;
using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>
/// Weighs every subset, down a binary tree of triangles. Taking the next term in only passes over its rows. Leaving it
/// out rotates those rows into the rest, which takes a few operations near the leaves, where nearly all nodes are.
/// </summary>
internal sealed class Enumeration : ISubsetEnvelope
{
    public const int MostTerms = 20;

    private readonly SubsetWeights weights;
    private readonly Triangle[] triangles;
    private readonly double[] row;
    private readonly AliasTable table;

    public Enumeration(SubsetWeights weights, CancellationToken cancellation)
    {
        this.weights = weights;
        var design = weights.Design;
        triangles = Array.ConvertAll(design.Free, _ => new Triangle(design.Root.Size));
        row = new double[design.Root.Size];
        LogPriors = LogPriorsOfAllowed(weights);
        LogWeights = new double[LogPriors.Length];
        Visit(design.Root, 0, 0, design.ForcedColumnCount, cancellation);
        LogMass = LogSumExp(LogWeights.AsSpan(1));
        table = new AliasTable(LogWeights.AsSpan(1));
    }

    /// <summary>By the bits of the subset. It is −∞ where an interaction lacks a term that it needs.</summary>
    public double[] LogPriors { get; }

    /// <summary>Likewise.</summary>
    public double[] LogWeights { get; }

    public double LogMass { get; }

    public bool IsExact => true;

    public static TermSet SubsetOf(int bits) => new([(ulong)bits]);

    public double Draw(ref ScalarStream stream, Span<double> scratch, out TermSet subset)
    {
        var bits = 1 + table.Pick(stream.Uniform());
        subset = SubsetOf(bits);
        return LogWeights[bits];
    }

    [MethodImpl(Kernel)]
    private static double[] LogPriorsOfAllowed(SubsetWeights weights)
    {
        var free = weights.Design.Free;
        var terms = weights.Design.Terms;
        var needs = new int[free.Length];
        for (var term = 0; term < free.Length; term++)
        {
            for (var other = 0; other < free.Length; other++)
                needs[term] |= terms[free[term].Index].Needs.Contains(terms[free[other].Index].Name) ? 1 << other : 0;
        }

        var needed = new int[1 << free.Length];
        var logPriors = new double[needed.Length];
        logPriors[0] = weights.LogPriors[0];
        for (var bits = 1; bits < needed.Length; bits++)
        {
            needed[bits] = needed[bits & (bits - 1)] | needs[BitOperations.TrailingZeroCount(bits)];
            var isAllowed = (needed[bits] & ~bits) == 0;
            logPriors[bits] = isAllowed ? weights.LogPriors[BitOperations.PopCount((uint)bits)] : double.NegativeInfinity;
        }

        return logPriors;
    }

    /// <summary>From the term's first column on, the triangle is that of the later columns given the terms that are in.</summary>
    [MethodImpl(Kernel)]
    private void Visit(Triangle triangle, int term, int bits, int columns, CancellationToken cancellation)
    {
        var last = triangle.Size - 1;
        if (term == triangles.Length)
        {
            LogWeights[bits] = LogPriors[bits] + weights.Coefficients.LogBayesFactor(columns, Math.Min(1, Square(triangle[last, last])));
            return;
        }

        cancellation.ThrowIfCancellationRequested();
        var place = weights.Design.Free[term];
        Visit(triangle, term + 1, bits | 1 << term, columns + place.Width, cancellation);

        var without = triangles[term];
        for (var i = place.End; i <= last; i++)
            triangle.Row(i).CopyTo(without.Row(i));
        for (var i = place.First; i < place.End; i++)
        {
            var later = triangle.Row(i)[(place.End - i)..];
            later.CopyTo(row);
            without.Absorb(row.AsSpan(0, later.Length));
        }

        Visit(without, term + 1, bits, columns, cancellation);
    }
}
