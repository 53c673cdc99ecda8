using System.Text.Json;
using ClassCoupler.Coupling;
using ClassCoupler.Summaries;

namespace ClassCoupler.Questions;

/// <summary>A question after integration: its evidence, and ways to draw from it. Safe to share between threads.</summary>
internal interface IPosterior
{
    /// <summary>In the order of the draws' columns.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    Evidence Evidence { get; }

    /// <summary>How many of <see cref="DrawChunk.Counters"/> its candidates, or <see cref="Count"/>, keep.</summary>
    int CounterCount => 0;

    IReadOnlyList<string> Warnings => [];

    /// <summary>Candidates close to the posterior, as one class of the coupler, for one thread.</summary>
    ICandidates Tuned(Within hypotheses);

    /// <summary>The paper's candidates, where the question offers them.</summary>
    ICandidates? FromPrior() => null;

    /// <summary>Fills in the counters that follow from a chunk's parameters, whichever candidates it came from.</summary>
    void Count(DrawChunk chunk)
    {
    }

    /// <summary>What the draws add to the evidence.</summary>
    Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters) =>
        new(Evidence.Check(counts));

    /// <summary>For <see cref="SetUp.Saved"/>, where set-up takes seconds.</summary>
    byte[] Save() => [];
}

/// <summary>The part of the posterior to draw from.</summary>
internal enum Within
{
    Both,
    Null,
    Alternative,
}

/// <summary>The run's draws in all, in each class, and on each of the question's own counters.</summary>
internal sealed record DrawCounts(long Draws, IReadOnlyList<long> Classes, IReadOnlyList<long> Counters);

internal sealed record Conclusion(Check Check)
{
    /// <summary>For a question with several effects that may each be zero.</summary>
    public IReadOnlyList<TermSummary>? Terms { get; init; }

    /// <summary>The values of its kind's <see cref="ResultField"/>s.</summary>
    public IReadOnlyList<KeyValuePair<string, JsonElement>> Details { get; init; } = [];
}
