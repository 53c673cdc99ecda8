using ClassCoupler.Models.Correlation;
using ClassCoupler.Models.Groups.Counts;
using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Models.Groups.Shares;
using ClassCoupler.Models.Groups.StudentT;
using ClassCoupler.Models.Regression;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Wrappers;

namespace ClassCoupler.Requests;

/// <summary>The kinds of question that a request can name. The first is the default.</summary>
internal sealed class Catalog(params IReadOnlyList<IQuestionKind> kinds)
{
    /// <summary>A new kind is registered here, and nowhere else.</summary>
    public static Catalog BuiltIn { get; } = new(
    [
        new NormalKind(),
        new StudentTKind(),
        new BinomialKind(),
        new PoissonKind(),
        new MultinomialKind(),
        new CorrelationKind(),
        new RegressionKind(),
    ]);

    public IReadOnlyList<IQuestionKind> Kinds => kinds;

    public ChoiceSetting Model { get; } =
        new("model", "Model", "The kind of question", [.. kinds.Select(kind => new Choice(kind.Name))])
        {
            Flag = "model",
            Placeholder = "NAME",
        };

    /// <summary>The settings of any kind. Those that several share come once.</summary>
    public IEnumerable<Setting> AllSettings => SettingsOf(kinds);

    /// <summary>The fields that only some results have.</summary>
    public IEnumerable<ResultField> ResultFields => kinds.SelectMany(kind => kind.ResultFields).Concat(Wrapping.ResultFields);

    public IQuestionKind? Find(string? name) => kinds.FirstOrDefault(kind => kind.Name == name);

    /// <summary>Every field that a request of this kind may have.</summary>
    public IEnumerable<Setting> SettingsOf(params IEnumerable<IQuestionKind> chosen) =>
    [
        Model,
        .. chosen.SelectMany(kind => kind.Settings).Concat(TableSettings.All).Concat(WrapperSettings.All)
            .Distinct<Setting>(ReferenceEqualityComparer.Instance),
        .. RunSettings.All,
    ];
}
