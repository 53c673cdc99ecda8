using System.Text.Json;
using ClassCoupler.Models.Groups.Cautions;
using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Student-t errors with a common squared scale v, normal priors on the means and an inverse-gamma prior on v.</summary>
internal sealed record StudentTModel(
    IReadOnlyList<Group> Groups, Hypothesis Hypothesis, double Freedom, MeanPriors Means, InverseGammaPrior Variance) : IGroupModel
{
    /// <summary>Clusters are quicker from far fewer values, but round differently. So this is part of what a seed's draws are.</summary>
    private const int MostSummedSingly = 10_000;

    public IGroupModel WithSlabWidth(double factor) => this with { Means = Means.Widened(factor) };

    public IGroupModel Narrowed(double factor) => this with { Means = Means.NarrowedAbout(Clipped().NullCentre, factor) };

    public Example Slab() => Means.ToExample();

    public IGroupModel With(Hypothesis hypothesis) => this with { Hypothesis = hypothesis };

    public double NullPValue() => Clipped().NullPValue();

    public Caution? SpreadCaution() => UnequalVariances.InValues(Groups, Hypothesis);

    public void WriteSlabs(Utf8JsonWriter prior)
    {
        Means.Write(prior, Hypothesis);
        InverseGammaPrior.OnVariance.Write(prior, Variance.ToPrior());
    }

    public void WriteSettings(Utf8JsonWriter request) => request.WriteNumber(StudentTKind.Freedom.Name, Freedom);

    public ListedClasses Integrate(SetUp setUp)
    {
        double[] all = [.. Groups.SelectMany(group => group.Values ?? [])];
        var byClusters = all.Length > (setUp.IsForShow ? ValueSet.MostInACheapPass : MostSummedSingly);
        ValueSet SetOf(double[] values) => new(values, Freedom, byClusters);

        ValueSet[] groups = [.. Groups.Select(group => SetOf(group.Values ?? []))];
        var alpha = Variance.Shape + all.Length / 2d;
        var unit = (Variance.Scale + groups.Sum(group => group.Count * group.TypicalSquare) / 2) / alpha;
        Means.CheckMagnitudes(Hypothesis, all, unit);

        var scale = new ScalePrior(alpha, Variance.Scale / unit, unit);
        var pooled = groups.Length == 1 ? Block.At(groups[0], Hypothesis.NullValue) : Block.Free(SetOf(all), Means.Common);
        StudentTClass[] classes =
        [
            new(scale, [pooled], setUp),
            new(scale, [.. groups.Select(group => Block.Free(group, Means.Blocks[0]))], setUp),
        ];
        Parameter[] parameters = [.. Hypothesis.Locations("mu"), new("variance", null, alpha), new("effectSize", Atom: 0)];
        StudentTCandidates Tuned(double[] logPriors) =>
            new(classes, Hypothesis, logPriors) { NanosecondsPerStep = byClusters ? 3000 : 800 + 2.5 * all.Length };

        return new ListedClasses(parameters, [.. classes.Select(of => of.LogMarginal)], Tuned)
        {
            Tolerance = 0.005,
            Warnings = TieWarnings(groups, all.Length),
        };
    }

    /// <summary>The data with the most extreme tenth at each end drawn in, so that a test for normal errors roughly holds.</summary>
    private NormalData Clipped() => NormalData.Of(Groups, Hypothesis, values =>
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        var tenth = sorted.Length / 10;
        return Array.ConvertAll(sorted, value => Math.Clamp(value, sorted[tenth], sorted[^(tenth + 1)]));
    });

    /// <summary>As v → 0 with m of n values on their means, the likelihood goes as v^((n − m)(ν + 1)/2 − n/2).</summary>
    private string[] TieWarnings(ValueSet[] groups, int n)
    {
        var tied = groups.Sum(group => group.MostTied);
        var warning = Invariant($"{tied:N0} of the {n:N0} values are tied with their group's commonest. ")
            + "With so many ties the Student-t likelihood drives the scale toward zero, and the variance's prior, not the data, "
            + "decides the result. Use more degrees of freedom, or the normal model.";
        return tied > groups.Length && (n - tied) * (Freedom + 1) <= n ? [warning] : [];
    }
}
