using ClassCoupler.Data;

namespace ClassCoupler.Models.Correlation;

/// <summary>The single pairs, while they are at hand.</summary>
/// <param name="Names">What the two variables are called, if anything.</param>
/// <param name="X">The first of each pair.</param>
/// <param name="Y">The second.</param>
/// <param name="Path">The field that a fault in them belongs to.</param>
internal sealed record Scatter(string[]? Names, double[] X, double[] Y, string Path)
{
    /// <summary>How often each pair occurs, above 0; null if once.</summary>
    public double[]? Counts { get; init; }

    /// <summary>For pairs from a table: the row of the pair at an index.</summary>
    public Func<int, int>? RowOf { get; init; }

    /// <summary>Also notes the cautions that take the single pairs.</summary>
    /// <exception cref="RefusalException">The pairs are too few or too many, a variable is constant, or all lie on a line.</exception>
    public PairedSample Summarise(Notes notes)
    {
        var sample = new PairedSample(Names, Counts?.Sum() ?? X.Length, R: 0);
        if (sample.N < PairedSample.Sizes.Min)
            throw Refusal($"too few pairs: a correlation needs at least 3 with both values, and the data have {sample.N}.");
        if (sample.N > PairedSample.Sizes.Max)
            throw new RefusalException(RefusalException.OverLimit, Path, $"the limit is {PairedSample.Sizes.Max:N0} pairs.");

        var first = Scores(X, sample, 0);
        var second = Scores(Y, sample, 1);
        sample = sample with { R = Correlation(first, second) };
        if (Math.Abs(sample.R) > PairedSample.LargestR)
        {
            throw Refusal(
                $"{sample.Label(0)} and {sample.Label(1)} lie on a straight line with no scatter, so their correlation is "
                + $"{Math.Sign(sample.R)} and there is nothing to test. One may be computed from the other.");
        }

        if (Counts is null)
            notes.Cautions.AddRange(new ScatterCautions(this, sample, first, second).Find());
        return sample;
    }

    private RefusalException Refusal(Phrase message) => new(RefusalException.Invalid, Path, message);

    private double Weight(int pair) => Counts?[pair] ?? 1;

    /// <summary>With mean 0 and mean square 1. Distances from the first value are scaled, so no origin or unit costs digits.</summary>
    private double[] Scores(double[] values, PairedSample sample, int variable)
    {
        var origin = values[0];
        var reach = Math.Max(values.Max() - origin, origin - values.Min());
        if (reach == 0)
            throw Refusal($"{sample.Label(variable)} is {Figures.InFull(origin)} in every pair, so it has no correlation with anything.");

        var scores = new double[values.Length];
        var sum = 0d;
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i] = (values[i] - origin) / reach;
            sum += Weight(i) * scores[i];
        }

        var mean = sum / sample.N;
        var squares = 0d;
        for (var i = 0; i < scores.Length; i++)
            squares += Weight(i) * Square(scores[i] - mean);

        var perSd = Math.Sqrt(sample.N / squares);
        for (var i = 0; i < scores.Length; i++)
            scores[i] = (scores[i] - mean) * perSd;
        return scores;
    }

    /// <summary>The two sums are 2n·(1 + r) and 2n·(1 − r). Neither cancels, so r keeps its last digits near ±1.</summary>
    private double Correlation(double[] first, double[] second)
    {
        var together = 0d;
        var apart = 0d;
        for (var i = 0; i < first.Length; i++)
        {
            together += Weight(i) * Square(first[i] + second[i]);
            apart += Weight(i) * Square(first[i] - second[i]);
        }

        return (together - apart) / (together + apart);
    }
}
