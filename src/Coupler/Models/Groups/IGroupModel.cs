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

    /// <summary>Writes its fields of <c>prior</c>.</summary>
    void WriteSlabs(Utf8JsonWriter prior);

    /// <summary>Writes its fields at the top of a request.</summary>
    void WriteSettings(Utf8JsonWriter request)
    {
    }

    /// <exception cref="RefusalException">The magnitudes cannot be handled.</exception>
    ListedClasses Integrate(CancellationToken cancellation);
}
