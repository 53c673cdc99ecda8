using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Splits every class whose mass under the first bound is above a threshold, depth first, on the free term that the fit
/// would miss most. The "in" half keeps the fit, and the "out" half needs one downdate. Each round starts afresh with a
/// lower threshold.
/// </summary>
internal sealed class FitSearch : ICubeSearch
{
    private const int MostShapes = 1_500_000;
    private const double LeastGrowth = 1.5, LargestGrowth = 7;

    private readonly SubsetWeights weights;
    private readonly FullFit fit;
    private readonly FitHeights heights;
    private readonly CubeShape whole;
    private readonly Downdate?[] downdates;
    private readonly int[][] freeTerms;
    private readonly double[][] scores;
    private readonly double costOfColumn;
    private readonly int mostClasses;
    private Round best, round = new(0, 0, default);
    private double growthRate = 0.7;

    public FitSearch(SubsetWeights weights, FullFit fit)
    {
        this.weights = weights;
        this.fit = fit;
        heights = new FitHeights(weights, fit);
        var p = weights.TermCount;
        whole = new CubeShape(0, weights.Design.ForcedColumnCount, p, Level: 0);
        downdates = new Downdate[p + 1];
        freeTerms = [.. downdates.Select(_ => new int[p])];
        scores = [.. downdates.Select(_ => new double[p])];
        mostClasses = FitEnvelope.MostClasses(p);

        // The bound overlooks a free term's further columns, each of which is worth about this much of ρ.
        var n = weights.Design.Statistics.Count;
        costOfColumn = 2 * fit.Floor * Math.Log(n) / n;
        best = Run(heights.LogMass(whole), double.PositiveInfinity, CancellationToken.None);
    }

    public double Work { get; private set; }

    public double LogMass => best.LogMass;

    public bool CanRefine { get; private set; } = true;

    /// <summary>Aims by how fast the work has grown as the threshold fell, in steps small enough for that to hold.</summary>
    public void Refine(double work, CancellationToken cancellation)
    {
        var end = Work + work / 2;
        while (CanRefine && Work < end)
        {
            var room = Math.Min(0.8 * mostClasses / best.Tree.ClassCount, LargestGrowth);
            var growth = Math.Clamp(work / best.Work, LeastGrowth, room);
            var threshold = Math.Min(best.Threshold - Math.Log(growth) / growthRate, best.Heaviest - 1e-3);
            var next = Run(threshold, 2 * Math.Max(work, best.Work), cancellation);
            if (next.WasCutShort)
            {
                growthRate *= 2;
                CanRefine = next.Tree.ClassCount < mostClasses && heights.ShapeCount < MostShapes;
                return;
            }

            growthRate = Math.Max(Math.Log(next.Work / best.Work) / (best.Threshold - next.Threshold), 0.6 * growthRate);
            best = next;
            CanRefine = !double.IsNegativeInfinity(best.Heaviest) && 2 * best.Tree.ClassCount < mostClasses;
        }
    }

    public ICubeEnvelope ToEnvelope() => new FitEnvelope(weights, fit, heights, best.Tree);

    private Round Run(double threshold, double mostWork, CancellationToken cancellation)
    {
        round = new Round(threshold, mostWork, cancellation);
        for (var term = 0; term < whole.FreeCount; term++)
            freeTerms[0][term] = term;
        Visit(fit.Start, depth: 0, whole, heights.LogMass(whole));
        Work += round.Work;
        return round;
    }

    /// <summary>Follows the "in" halves in a loop, since they share one fit, and each "out" half a level deeper.</summary>
    [MethodImpl(Kernel)]
    private void Visit(Downdate downdate, int depth, CubeShape shape, double logMass)
    {
        round.Cancellation.ThrowIfCancellationRequested();
        round.WasCutShort |= round.Work > round.MostWork || round.Tree.ClassCount >= mostClasses || heights.ShapeCount >= MostShapes;
        var free = freeTerms[depth];
        var score = scores[depth];
        for (var i = 0; i < shape.FreeCount; i++)
            score[i] = downdate.Cost(fit.Terms[free[i]]) + costOfColumn * (fit.Terms[free[i]].Width - fit.Narrowest);

        while (shape.FreeCount > 0 && logMass > round.Threshold && !round.WasCutShort)
        {
            var term = TakeHighest(free, score, shape.FreeCount);
            shape = shape with { FreeCount = shape.FreeCount - 1 };
            VisitWithout(term, downdate, depth, shape);
            shape = shape with { Size = shape.Size + 1, Columns = shape.Columns + fit.Terms[term].Width };
            logMass = heights.LogMass(shape);
        }

        round.AddClass(shape, logMass);
    }

    [MethodImpl(Inline)]
    private void VisitWithout(int term, Downdate downdate, int depth, CubeShape shape)
    {
        var place = fit.Terms[term];
        var free = freeTerms[depth].AsSpan(0, shape.FreeCount);
        var without = downdates[depth + 1] ??= new Downdate(fit.Start.Inverse.Length);

        // Most "out" halves are not split again, and need only their excess.
        if (place.Width > 1)
            without.LeaveOut(downdate, place, fit.Terms, stillFree: []);
        shape = shape with { Level = heights.LevelOf(place.Width > 1 ? without.Excess : downdate.Excess + downdate.Cost(place)) };
        round.Tree.AddSplit(term, shape.Level);
        var logMass = heights.LogMass(shape);
        if (shape.FreeCount == 0 || logMass <= round.Threshold)
        {
            round.AddClass(shape, logMass);
            return;
        }

        without.LeaveOut(downdate, place, fit.Terms, free);
        round.Work += place.Width * free.Length * fit.Narrowest * (6 + without.Coefficients.Length / 8d);
        free.CopyTo(freeTerms[depth + 1]);
        Visit(without, depth + 1, shape, logMass);
    }

    [MethodImpl(Inline)]
    private static int TakeHighest(int[] terms, double[] scores, int count)
    {
        var highest = 0;
        for (var i = 1; i < count; i++)
            highest = scores[i] > scores[highest] ? i : highest;

        var term = terms[highest];
        terms[highest] = terms[count - 1];
        scores[highest] = scores[count - 1];
        return term;
    }

    private sealed record Round(double Threshold, double MostWork, CancellationToken Cancellation)
    {
        private const double NanosecondsPerClass = 250;

        private LogSum mass = new();

        public SplitTree Tree { get; } = new();

        public double Work { get; set; }

        /// <summary>Its classes still cover every subset, but some are far above the threshold.</summary>
        public bool WasCutShort { get; set; }

        public double LogMass => mass.Log;

        /// <summary>The log mass of the heaviest class that could still be split.</summary>
        public double Heaviest { get; private set; } = double.NegativeInfinity;

        [MethodImpl(Inline)]
        public void AddClass(in CubeShape shape, double logMass)
        {
            Tree.AddClass();
            mass.Add(logMass);
            Work += NanosecondsPerClass;
            if (shape.FreeCount > 0 && logMass > Heaviest)
                Heaviest = logMass;
        }
    }
}
