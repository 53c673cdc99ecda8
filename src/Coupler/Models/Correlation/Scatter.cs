using ClassCoupler.Questions;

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

    /// <summary>Also notes the cautions that take the single pairs, if the request wants them.</summary>
    /// <exception cref="RefusalException">The pairs are too few or too many, a variable is constant, or all lie on a line.</exception>
    public PairedSample Summarise(QuestionFields fields)
    {
        var sample = new PairedSample(Names, Counts?.Sum() ?? X.Length, R: 0);
        if (sample.N < PairedSample.Sizes.Min)
            throw Refusal($"too few pairs: a correlation needs at least 3 with both values, and the data have {sample.N}.");
        if (sample.N > PairedSample.Sizes.Max)
            throw new RefusalException(RefusalException.OverLimit, Path, $"the limit is {PairedSample.Sizes.Max:N0} pairs.");

        var first = ScaleOf(X, sample, 0);
        var second = ScaleOf(Y, sample, 1);
        sample = sample with { R = Correlation(first, second) };
        if (Math.Abs(sample.R) > PairedSample.LargestR)
        {
            throw Refusal(
                $"{sample.Label(0)} and {sample.Label(1)} lie on a straight line with no scatter, so their correlation is "
                + $"{Math.Sign(sample.R)} and there is nothing to test. One may be computed from the other.");
        }

        if (Counts is null && fields.WantsCautions)
        {
            var cautions = new ScatterCautions(this, sample, Array.ConvertAll(X, first.Score), Array.ConvertAll(Y, second.Score));
            fields.Notes.Cautions.AddRange(cautions.Find());
        }

        return sample;
    }

    private RefusalException Refusal(Phrase message) => new(RefusalException.Invalid, Path, message);

    private double Weight(int pair) => Counts?[pair] ?? 1;

    private Scale ScaleOf(double[] values, PairedSample sample, int variable)
    {
        var origin = values[0];
        var reach = Math.Max(values.Max() - origin, origin - values.Min());
        if (reach == 0)
            throw Refusal($"{sample.Label(variable)} is {Figures.InFull(origin)} in every pair, so it has no correlation with anything.");

        var sum = 0d;
        for (var i = 0; i < values.Length; i++)
            sum += Weight(i) * ((values[i] - origin) / reach);

        var centred = new Scale(origin, reach, sum / sample.N, PerSd: 1);
        var squares = 0d;
        for (var i = 0; i < values.Length; i++)
            squares += Weight(i) * Square(centred.Score(values[i]));
        return centred with { PerSd = Math.Sqrt(sample.N / squares) };
    }

    /// <summary>The two sums are 2n·(1 + r) and 2n·(1 − r). Neither cancels, so r keeps its last digits near ±1.</summary>
    private double Correlation(Scale first, Scale second)
    {
        var together = 0d;
        var apart = 0d;
        for (var i = 0; i < X.Length; i++)
        {
            var x = first.Score(X[i]);
            var y = second.Score(Y[i]);
            together += Weight(i) * Square(x + y);
            apart += Weight(i) * Square(x - y);
        }

        return (together - apart) / (together + apart);
    }

    /// <summary>Gives values mean 0 and mean square 1. It starts from distances, so that no origin or unit costs digits.</summary>
    private readonly record struct Scale(double Origin, double Reach, double Mean, double PerSd)
    {
        public double Score(double value) => ((value - Origin) / Reach - Mean) * PerSd;
    }
}
