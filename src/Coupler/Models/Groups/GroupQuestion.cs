using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups;

internal sealed record GroupQuestion(IGroupModel Model, double NullProbability) : IQuestion
{
    // Integrating over this many classes and single values takes about a second.
    private const int ManyClassesOrValues = 1000;

    private const double ClearlyOutside = 0.01;

    public SetUpTime SetUpTime =>
        Model.Hypothesis.Classes.Count + Model.Groups.Sum(group => group.Values?.Length ?? 0) > ManyClassesOrValues
            ? SetUpTime.AboutASecond
            : SetUpTime.Milliseconds;

    public void WriteTo(Utf8JsonWriter request)
    {
        GroupsJson.Write(request, Model.Groups);

        // Paired data already stand here as one group of differences.
        request.WriteBoolean(GroupSettings.Paired.Name, false);
        if (Model.Groups.Count == 1)
            request.WriteNumber(GroupSettings.NullValue.Name, Model.Hypothesis.NullValue);
        request.WriteString(GroupSettings.Alternative.Name, Model.Hypothesis.Alternative.JsonName());
        request.WriteStartObject("prior");
        request.WriteNumber(CommonSettings.NullProbability.Name, NullProbability);
        Model.WriteSlabs(request);
        request.WriteEndObject();
        Model.WriteSettings(request);
    }

    public IPosterior Integrate(SetUp setUp) => Model.Hypothesis.GroupCount > 2
        ? new RankedPosterior(Model.Integrate(setUp), Model.Hypothesis, NullProbability)
        : new GroupPosterior(Model.Integrate(setUp), Model.Hypothesis, NullProbability);

    public IQuestion WithSlabWidth(double factor) => this with { Model = Model.WithSlabWidth(factor) };

    public IEnumerable<Caution> Cautions(Answer answer, CancellationToken cancellation)
    {
        Caution?[] found =
            [Model.SpreadCaution(), SideCaution(answer, cancellation), WidePrior.In(answer, Model.NullPValue, Narrowed, cancellation)];
        return found.OfType<Caution>();
    }

    private (IQuestion, Example) Narrowed(double factor)
    {
        var model = Model.Narrowed(factor);
        return (this with { Model = model }, model.Slab());
    }

    private Caution? SideCaution(Answer answer, CancellationToken cancellation)
    {
        var hypothesis = Model.Hypothesis;
        if (hypothesis.Side == 0)
            return null;

        var (subject, reference) = hypothesis.GroupCount == 1
            ? ("the data are", Figures.InFull(hypothesis.NullValue))
            : ($"{Quote(Model.Groups[0].Label(0))} is", Quote(Model.Groups[1].Label(1)));
        if (hypothesis.NullInterval is { } interval)
        {
            // Data inside the interval can favour one side of it over the other too, and are on no wrong side.
            if (!(Model.NullPValue() < ClearlyOutside))
                return null;
            (subject, reference) = ("the effect size is", Figures.InFull(interval.End(-hypothesis.Side)));
        }

        var twoSided = this with { Model = Model.With(hypothesis with { Alternative = Alternative.TwoSided }) };
        return new WrongSide(hypothesis.Side, subject, reference, GroupSettings.TwoSided).In(answer, twoSided, cancellation);
    }
}
