using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>A conjugate prior on a rate, as a request gives it.</summary>
internal abstract record RatePrior : Distribution
{
    public abstract PriorSetting Setting { get; }

    public abstract RateKernel Kernel { get; }

    /// <summary>The prior after further observations at the given link, a multiple of its own weight in observations.</summary>
    public abstract RatePrior WithWeightAdded(double multiple, double link);
}

/// <summary>Binomial or Poisson counts, with an independent conjugate prior on each block's rate.</summary>
/// <param name="Groups">The groups' totals.</param>
/// <param name="Hypothesis">What is tested.</param>
/// <param name="Prior">The prior of each block's rate.</param>
/// <param name="Likelihoods">Each group's likelihood, in the prior's family.</param>
internal sealed record CountModel(IReadOnlyList<Group> Groups, Hypothesis Hypothesis, RatePrior Prior, RateKernel[] Likelihoods)
    : IGroupModel
{
    /// <summary>
    /// The link at which every kernel is scaled to 1: the null value, or the pooled estimate. What all classes share
    /// then cancels before it is rounded.
    /// </summary>
    public double Reference => Likelihoods.Length == 1
        ? Prior.Kernel.Link(Hypothesis.NullValue)
        : Likelihoods.Aggregate(Prior.Kernel, (all, next) => all.Times(next)).Mode;

    /// <summary>
    /// Divides the prior's weight by the factor's square. Weight is taken away at the prior's own mean, but added at the
    /// reference: narrowing a uniform prior about ½ would show its conflict with the data, and not the effect of its width.
    /// </summary>
    public IGroupModel WithSlabWidth(double factor) =>
        this with { Prior = Prior.WithWeightAdded(1 / Square(factor) - 1, factor < 1 ? Reference : Prior.Kernel.Mode) };

    /// <summary>A prior of shape a has a relative width of at most about 1/√a, so its mean needs more digits as a grows.</summary>
    public Example Slab()
    {
        var prior = Prior.ToPrior();
        var digits = Math.Clamp(3 + (int)(Math.Log10(prior.Numbers[0]) / 2), 3, 17);
        return Prior.Setting.Example(prior with { Numbers = Array.ConvertAll(prior.Numbers, number => Figures.Rounded(number, digits)) });
    }

    public IGroupModel With(Hypothesis hypothesis) => this with { Hypothesis = hypothesis };

    /// <summary>By the likelihood ratio. The null's best rate is the null value, or else that of all groups together.</summary>
    public double NullPValue() =>
        PValueAt(Likelihoods.Length == 1 ? Reference : Likelihoods.Aggregate((all, next) => all.Times(next)).Mode, Likelihoods);

    public static double PValueAt(double bestLink, RateKernel[] likelihoods) =>
        Tails.ChiSquare(2 * likelihoods.Sum(group => group.LogPeak(bestLink).Value), Math.Max(1, likelihoods.Length - 1));

    public void WriteSlabs(Utf8JsonWriter prior) => Prior.Setting.Write(prior, Prior.ToPrior());

    public ListedClasses Integrate(SetUp setUp) => new CountPosterior(this).Integrate();

    /// <summary>The likelihood of each of a class's blocks.</summary>
    public RateKernel[] BlockLikelihoods(int classIndex) => Array.ConvertAll(
        Hypothesis.Classes[classIndex].Blocks,
        groups => groups.Select(group => Likelihoods[group]).Aggregate((all, next) => all.Times(next)));
}
