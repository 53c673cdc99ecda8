using System.Text.Json;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups;

/// <summary>Checked groups with a likelihood, a hypothesis and priors. It has a class for each partition of the groups.</summary>
internal interface IGroupModel
{
    /// <summary>The numbers that the run samples from, as the result records them.</summary>
    IReadOnlyList<Group> Groups { get; }

    Hypothesis Hypothesis { get; }

    /// <inheritdoc cref="IQuestion.WithSlabWidth"/>
    IGroupModel WithSlabWidth(double factor);

    /// <summary>The same, with the slab also moved to where the null lies, as a user would who expects small effects.</summary>
    IGroupModel Narrowed(double factor) => WithSlabWidth(factor);

    /// <summary>The slab as a setting to suggest, with no more digits than matter.</summary>
    Example Slab();

    IGroupModel With(Hypothesis hypothesis);

    /// <summary>Roughly how often the null gives data as far from it as these, on either side. NaN if that cannot be told.</summary>
    double NullPValue();

    /// <summary>The caution, if the groups' spreads do not fit the model.</summary>
    Caution? SpreadCaution() => null;

    /// <summary>Writes its fields of <c>prior</c>.</summary>
    void WriteSlabs(Utf8JsonWriter prior);

    /// <summary>Writes its fields at the top of a request.</summary>
    void WriteSettings(Utf8JsonWriter request)
    {
    }

    /// <exception cref="RefusalException">The magnitudes cannot be handled.</exception>
    ListedClasses Integrate(SetUp setUp);
}
