using System.Text.Json;
using ClassCoupler.Models.Groups.Cautions;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>
/// The default, Jeffreys-Zellner-Siow prior: p(v) ∝ 1/v, and effects that are normal with variance g·v, where
/// g ~ InverseGamma(½, r²/2). Each alternative is left with g.
/// </summary>
internal sealed record EffectSizeModel(NormalData Data, CauchyPrior Prior) : IGroupModel
{
    private const double LargestT = 1e12;

    public IReadOnlyList<Group> Groups => Data.Groups;

    public Hypothesis Hypothesis => Data.Hypothesis;

    public double Freedom => Data.Freedom;

    public IEnumerable<Parameter> Parameters => Data.Parameters(Freedom, [Freedom / 2], sharesVariance: true);

    public IGroupModel WithSlabWidth(double factor) => this with { Prior = Prior.Scaled(factor, factor) };

    public Example Slab() => Prior.Example();

    public IGroupModel With(Hypothesis hypothesis) => this with { Data = Data with { Hypothesis = hypothesis } };

    public double NullPValue() => Data.NullPValue();

    public Caution? SpreadCaution() => UnequalVariances.In(Data, $"{NormalKind.SeparateVariances}");

    public void WriteSlabs(Utf8JsonWriter prior) => NormalKind.EffectSize.Write(prior, Prior.ToPrior());

    public ListedClasses Integrate(SetUp setUp)
    {
        RefuseWithoutSpread(Data);
        return Data.Samples.Length <= 2 ? new ContrastPosterior(this).Integrate() : new PartitionPosterior(this).Integrate();
    }

    public static void RefuseWithoutSpread(NormalData data)
    {
        if (data.Misfit(data.Hypothesis.Classes[0]) > Square(LargestT) * (data.Squares / data.Freedom))
        {
            throw Magnitudes.Refusal(
                "the values have almost no spread, so the effect is over 1e+12 standard errors. They may differ by rounding only");
        }
    }
}
