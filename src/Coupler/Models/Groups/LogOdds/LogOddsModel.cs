using System.Text.Json;
using ClassCoupler.Models.Groups.Counts;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.LogOdds;

/// <summary>
/// Two proportions whose log odds are β + ψ/2 and β − ψ/2, with normal priors on both and ψ = 0 under the null (Kass and
/// Vaidyanathan, 1992).
/// </summary>
/// <param name="Groups">The groups' totals.</param>
/// <param name="Hypothesis">What is tested.</param>
/// <param name="Likelihoods">Each group's likelihood of its log odds.</param>
/// <param name="Ratio">The prior of the log odds ratio ψ.</param>
/// <param name="Level">The prior of β.</param>
internal sealed record LogOddsModel(
    IReadOnlyList<Group> Groups, Hypothesis Hypothesis, RateKernel[] Likelihoods, NormalPrior Ratio, NormalPrior Level) : IGroupModel
{
    public RateKernel Pooled => Likelihoods[0].Times(Likelihoods[1]);

    public IGroupModel WithSlabWidth(double factor) => this with { Ratio = Ratio.Widened(factor) };

    public IGroupModel Narrowed(double factor) => this with { Ratio = Ratio.Widened(factor) with { Mean = Ratio.Mean * factor } };

    public Example Slab() => LogOddsSettings.Example(NormalPrior.Rounded(Ratio.Mean, Ratio.Variance));

    public IGroupModel With(Hypothesis hypothesis) => this with { Hypothesis = hypothesis };

    public double NullPValue() => CountModel.PValueAt(Pooled.Mode, Likelihoods);

    public void WriteSlabs(Utf8JsonWriter prior)
    {
        LogOddsSettings.Ratio.Write(prior, Ratio.ToPrior());
        LogOddsSettings.Level.Write(prior, Level.ToPrior());
    }

    public ListedClasses Integrate(SetUp setUp) => new LogOddsPosterior(this).Integrate();
}
