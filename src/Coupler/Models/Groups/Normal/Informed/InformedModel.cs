using System.Text.Json;
using ClassCoupler.Models.Groups.Cautions;
using ClassCoupler.Models.Groups.Normal.EffectSize;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Normal.Informed;

/// <summary>p(v) ∝ 1/v, with a prior on the effect size that need not be centred on 0, or a null that is an interval.</summary>
internal sealed record InformedModel(NormalData Data, EffectPrior Prior) : IGroupModel
{
    public IReadOnlyList<Group> Groups => Data.Groups;

    public Hypothesis Hypothesis => Data.Hypothesis;

    public IGroupModel WithSlabWidth(double factor) => this with { Prior = Prior.Scaled(factor, ofLocation: 1) };

    public IGroupModel Narrowed(double factor) => this with { Prior = Prior.Scaled(factor, ofLocation: factor) };

    public Example Slab() => Prior.Example();

    public IGroupModel With(Hypothesis hypothesis) => this with { Data = Data with { Hypothesis = hypothesis } };

    /// <summary>For an interval, by the distance of Cohen's d from it, with the usual standard error at its nearest end.</summary>
    public double NullPValue()
    {
        if (Hypothesis.NullInterval is not { } interval)
            return Data.NullPValue();

        var freedom = Data.Freedom - 1;
        var estimate = Data.Contrast / Math.Sqrt(Data.Squares / freedom);
        var nearest = interval.Nearest(estimate);
        return Tails.F(Square(estimate - nearest), 1, freedom / Data.ContrastSize + Square(nearest) / 2, freedom);
    }

    public Caution? SpreadCaution() => UnequalVariances.In(
        Data, $"{NormalKind.SeparateVariances}, which takes neither an informed prior nor {GroupSettings.NullInterval}");

    public void WriteSlabs(Utf8JsonWriter prior) => NormalKind.EffectSize.Write(prior, Prior.ToPrior());

    public void WriteSettings(Utf8JsonWriter request)
    {
        if (Hypothesis.NullInterval is { } interval)
            GroupSettings.NullInterval.Write(request, interval);
    }

    public ListedClasses Integrate(SetUp setUp)
    {
        EffectSizeModel.RefuseWithoutSpread(Data);
        return new InformedPosterior(Data, Prior.Bell).Integrate();
    }
}
