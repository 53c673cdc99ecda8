using System.Text.Json;
using ClassCoupler.Models.Groups.Normal.EffectSize;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Normal.Separate;

/// <summary>
/// The default prior for two groups with variances of their own. Their mean v has p(v) ∝ 1/v, the first's share of their sum is
/// Beta(1.5, 1.5), and the difference is δ·√v for a Cauchy δ. At a share of ½ it is the <see cref="EffectSizeModel"/>.
/// </summary>
internal sealed record SeparateModel(NormalData Data, CauchyPrior Prior) : IGroupModel
{
    private const double LargestSdRatio = 1e12;

    public IReadOnlyList<Group> Groups => Data.Groups;

    public Hypothesis Hypothesis => Data.Hypothesis;

    public IGroupModel WithSlabWidth(double factor) => this with { Prior = Prior.Scaled(factor, factor) };

    public Example Slab() => Prior.Example();

    public IGroupModel With(Hypothesis hypothesis) => this with { Data = Data with { Hypothesis = hypothesis } };

    /// <summary>By Welch's test.</summary>
    public double NullPValue()
    {
        var noise = Data.Samples.Sum(sample => Square(sample.Sd) / sample.N);
        var freedom = 1 / Data.Samples.Sum(sample => Square(Square(sample.Sd) / sample.N / noise) / (sample.N - 1));
        return Tails.F(Square(Data.Contrast), 1, freedom * noise, freedom);
    }

    public void WriteSlabs(Utf8JsonWriter prior) => NormalKind.EffectSize.Write(prior, Prior.ToPrior());

    public void WriteSettings(Utf8JsonWriter request) => request.WriteString(NormalKind.Variances.Name, NormalKind.SeparateChoice);

    public ListedClasses Integrate(SetUp setUp)
    {
        EffectSizeModel.RefuseWithoutSpread(Data);
        if (Data.Samples.Max(sample => sample.Sd) > LargestSdRatio * Data.Samples.Min(sample => sample.Sd))
            throw Magnitudes.Refusal("one group's spread is over 1e+12 times the other's, whose values may differ by rounding only");
        return new SeparatePosterior(Data, Prior.Scale).Integrate();
    }
}
