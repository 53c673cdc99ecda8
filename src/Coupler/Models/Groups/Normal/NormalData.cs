using ClassCoupler.Questions.Fit;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>What all normal models share: the samples, the hypothesis, and the columns of their draws.</summary>
internal sealed record NormalData(Sample[] Samples, Hypothesis Hypothesis, IReadOnlyList<Group> Groups)
{
    public double N => Samples.Sum(sample => sample.N);

    /// <summary>The sum of squares within the groups.</summary>
    public double Squares => Samples.Sum(sample => sample.Squares);

    /// <summary>The mean less the null value, or the first mean less the second.</summary>
    public double Contrast => Samples[0].Mean - (Samples.Length == 1 ? Hypothesis.NullValue : Samples[1].Mean);

    /// <summary>The size of a single sample whose mean would be as precise as the contrast.</summary>
    public double ContrastSize => Samples.Length == 1 ? N : Samples[0].N * Samples[1].N / N;

    /// <summary>The degrees of freedom ν under a flat prior on the level, on which several groups spend one.</summary>
    public double Freedom => Samples.Length == 1 ? N : N - 1;

    /// <summary>Where the variances' columns begin: after the means and, for two groups, their difference.</summary>
    public int VarianceColumn => Samples.Length == 2 ? 3 : Samples.Length;

    /// <summary>The samples of some function of the groups' values.</summary>
    public static NormalData Of(IReadOnlyList<Group> groups, Hypothesis hypothesis, Func<double[], double[]> transform) =>
        new([.. groups.Select(group => Sample.Of(transform(group.Values ?? [])))], hypothesis, groups);

    /// <summary>By the F test, which for one or two groups is Student's.</summary>
    public double NullPValue() =>
        Squares > 0 ? Tails.F(Misfit(Hypothesis.Classes[0]), Math.Max(1, Samples.Length - 1), Squares, N - Samples.Length) : double.NaN;

    /// <summary>Where the null puts the means.</summary>
    public double NullCentre => Samples.Length == 1 ? Hypothesis.NullValue : Samples.Sum(sample => sample.N / N * sample.Mean);

    public double Misfit(Partition partition) => Pool.Misfit(Samples, partition, Hypothesis.NullValue);

    /// <summary>The columns, given for each unknown variance the order from which its moments do not exist.</summary>
    public IEnumerable<Parameter> Parameters(double meanMomentsBelow, double[] varianceMomentsBelow, bool sharesVariance) =>
    [
        .. Hypothesis.Locations("mu", meanMomentsBelow),
        .. varianceMomentsBelow.Select(
            (order, i) => new Parameter(sharesVariance ? "variance" : Invariant($"variance[{i + 1}]"), null, order)),
        .. sharesVariance && Samples.Length <= 2 ? [new Parameter("effectSize", Atom: 0)] : Array.Empty<Parameter>(),
    ];
}
