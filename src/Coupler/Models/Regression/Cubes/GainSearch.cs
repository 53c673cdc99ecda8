using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Splits the heaviest class again and again, and gives each half the smaller of the two bounds. A class costs a thousand
/// times what it does under the first bound alone, but among weakly correlated terms far fewer are needed.
/// </summary>
internal sealed class GainSearch : ICubeSearch
{
    private const int MostClasses = 60_000, RoundsAtRoot = 6, Sweeps = 3;

    // A term that the fit would miss by this much of log BF is split first: its "out" half is negligible.
    private const double Indispensable = 6;

    private readonly SubsetWeights weights;
    private readonly FullFit fit;
    private readonly GainProof proof;
    private readonly GainTuner tuner;
    private readonly double[] scratch;
    private readonly PriorityQueue<Node, double> heaviestFirst = new();
    private readonly List<GainClass> singleSubsets = [];

    public GainSearch(SubsetWeights weights, FullFit fit)
    {
        this.weights = weights;
        this.fit = fit;
        proof = new GainProof(fit);
        tuner = new GainTuner(proof, fit.Start.Inverse.Length);
        scratch = new double[SymmetricSums.Length(weights.TermCount)];

        var whole = new Cube(default, TermSet.All(weights.TermCount));
        var n = weights.Design.Statistics.Count;
        var root = Bound(whole, new Tuning(0.5 * n / fit.Floor, 0.5 * Math.Log(n), -0.5 * Math.Log(n), [], []));
        for (var round = 0; round < RoundsAtRoot; round++)
            root = Bound(whole, root.Tuning);
        Keep(root);
    }

    public double Work { get; private set; }

    public double LogMass => LogSumExp([.. Classes.Select(of => of.LogMass)]);

    public bool CanRefine => heaviestFirst.Count is > 0 and < MostClasses;

    private IEnumerable<GainClass> Classes => heaviestFirst.UnorderedItems.Select(item => item.Element.Class).Concat(singleSubsets);

    public void Refine(double work, CancellationToken cancellation)
    {
        var end = Work + work;
        while (CanRefine && Work < end)
        {
            cancellation.ThrowIfCancellationRequested();
            var (heaviest, term, tuning) = heaviestFirst.Dequeue();
            var (termsIn, free) = heaviest.Bound.Cube;
            Keep(Bound(new Cube(termsIn.With(term), free.Without(term)), tuning));
            Keep(Bound(new Cube(termsIn, free.Without(term)), tuning));
        }
    }

    public ICubeEnvelope ToEnvelope() => new GainEnvelope([.. Classes], weights.TermCount);

    private void Keep(Node node)
    {
        if (node.Class.Terms.Length == 0)
            singleSubsets.Add(node.Class);
        else
            heaviestFirst.Enqueue(node, -node.Class.LogMass);
    }

    private Node Bound(Cube cube, Tuning start)
    {
        proof.MoveTo(cube);
        var terms = cube.Free.ToArray();
        var updatesBefore = tuner.Updates;
        Tune(terms, start);
        var allowance = proof.Allowance(tuner.Diagonal, tuner.Shifts);
        Work += 8000 + 2000 * proof.Size + (tuner.Updates - updatesBefore + proof.Size / 2d) * proof.Size * (4 + proof.Size / 8d);

        var plain = new GainBound(cube, proof.LeastResidual, 0, new float[terms.Length], start.Slope, start.ColumnSlope);
        var first = new GainClass(plain, weights, fit, scratch);
        if (terms.Length == 0)
            return new Node(first, TermToSplit: -1, start);
        if (!(allowance < 1))
            return new Node(first, TermToSplit(terms, start.Slope, hasStakes: false), start with { Diagonal = [] });

        var bound = plain with { Allowance = allowance, Gains = proof.Gains(cube.Free, tuner.Diagonal, tuner.Shifts) };
        var second = new GainClass(bound, weights, fit, scratch);
        var isBetter = second.LogMass < first.LogMass;
        return new Node(isBetter ? second : first, TermToSplit(terms, start.Slope, isBetter), NextTuning(second, start));
    }

    private void Tune(int[] terms, Tuning start)
    {
        if (start.Diagonal.Length == 0)
            tuner.StartAfresh();
        else
            tuner.StartFrom(start.Diagonal, start.Shifted);
        tuner.Invert();
        var widths = Array.ConvertAll(terms, term => fit.Terms[term].Width);
        var logOdds = Array.ConvertAll(widths, width => start.LogOdds - start.ColumnSlope * (width - fit.Narrowest));
        for (var sweep = 0; sweep < Sweeps; sweep++)
        {
            tuner.Sweep(widths, logOdds, start.Slope, movesDiagonal: true);
            tuner.Sweep(widths, logOdds, start.Slope, movesDiagonal: false);
        }
    }

    private int TermToSplit(int[] terms, double slope, bool hasStakes)
    {
        double[] costs = new double[terms.Length], stakes = new double[terms.Length];
        for (int i = 0, column = 0; i < terms.Length; i++)
        {
            for (var end = column + fit.Terms[terms[i]].Width; column < end; column++)
            {
                costs[i] += slope * Square(proof.Coefficients[column]) / proof.Inverse[column][column];
                stakes[i] += tuner.Stakes[column];
            }
        }

        var scores = hasStakes && costs.Max() < Indispensable ? stakes : costs;
        return terms[Array.IndexOf(scores, scores.Max())];
    }

    /// <summary>The slopes of log BF at the class's typical subset, and the prior odds that its sizes imply.</summary>
    private Tuning NextTuning(GainClass of, Tuning last)
    {
        var bound = of.Bound;
        var chosen = of.SizeAt(0.5);
        var rising = bound.Gains.Order().ToArray();
        var meanLeftOut = 0.5 * (rising.Skip(chosen).Sum(gain => (double)gain) + rising.SkipLast(chosen).Sum(gain => (double)gain));
        var residual = Math.Clamp(bound.LeastResidual - bound.Allowance + meanLeftOut, bound.LeastResidual, 1);
        var columns = Math.Min(weights.Design.ColumnsOf(bound.Cube.In) + chosen * fit.Narrowest, weights.Design.ColumnCount - 1);
        var logFactor = weights.Coefficients.LogBayesFactor(columns, residual);
        var slope = (weights.Coefficients.LogBayesFactor(columns, 0.999 * residual) - logFactor) / (0.001 * residual);
        var columnSlope = logFactor - weights.Coefficients.LogBayesFactor(columns + 1, residual);

        float[] diagonal = new float[fit.Start.Inverse.Length], shifted = new float[diagonal.Length];
        for (var j = 0; j < proof.Size; j++)
        {
            diagonal[proof.Columns[j]] = MathF.BitIncrement((float)tuner.Diagonal[j]);
            shifted[proof.Columns[j]] = (float)(proof.Coefficients[j] + tuner.Shifts[j]);
        }

        return new Tuning(Math.Max(slope, 1e-6), Math.Max(columnSlope, 1e-6), 0.5 * (last.LogOdds + of.MeanLogStep()), diagonal, shifted);
    }

    /// <summary>Where the tuning of a class's halves starts. Without a diagonal it starts afresh.</summary>
    private sealed record Tuning(double Slope, double ColumnSlope, double LogOdds, float[] Diagonal, float[] Shifted);

    private sealed record Node(GainClass Class, int TermToSplit, Tuning Tuning);
}
