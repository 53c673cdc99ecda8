using System.Text.Json;
using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups;

/// <summary>Reads the parts of a request that belong to one model. Registered in <see cref="ModelRegistry"/>.</summary>
internal interface IModelReader
{
    /// <summary>The value of a request's <c>model</c>.</summary>
    string Name { get; }

    DataForm Data { get; }

    /// <summary>The model's fields under <c>prior</c>.</summary>
    IReadOnlyList<string> Slabs { get; }

    /// <summary>The model's own fields at the top of a request.</summary>
    IReadOnlyList<string> Settings => [];

    /// <summary>Returns null after recording faults, and looks for as many as it can even if the data were wrong.</summary>
    IModel? Read(ModelFields fields);
}

/// <summary>Checked data with a likelihood, a hypothesis and priors.</summary>
internal interface IModel
{
    string Name { get; }

    /// <summary>The numbers that the run samples from, as the result records them.</summary>
    IReadOnlyList<Group> Groups { get; }

    Hypothesis Hypothesis { get; }

    /// <summary>What is tested, as a noun for sentences: "mean" or "rate".</summary>
    string Quantity { get; }

    /// <summary>The priors other than the null's probability, as a phrase.</summary>
    string PriorInWords { get; }

    /// <summary>What a parameter is, as a phrase, where its name does not say enough.</summary>
    string? Meaning(string parameter) => null;

    /// <summary>The same model with the slab's spread multiplied by a factor, to show how much the answer depends on it.</summary>
    IModel WithSlabWidth(double factor);

    void WriteSlabs(Utf8JsonWriter prior);

    void WriteSettings(Utf8JsonWriter request)
    {
    }

    /// <exception cref="RefusalException">The magnitudes cannot be handled.</exception>
    Posterior Integrate(CancellationToken cancellation);
}
