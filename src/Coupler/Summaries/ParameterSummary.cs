using System.Text.Json.Serialization;

namespace ClassCoupler.Summaries;

internal sealed record ParameterSummary
{
    public required double Mean { get; init; }

    public required double Sd { get; init; }

    public required double StandardError { get; init; }

    public required OrderedDictionary<string, double> Quantiles { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ProbabilityPositive { get; init; }

    public required Histogram Histogram { get; init; }

    /// <summary>The same over the draws outside the null; null if there are none, and within itself.</summary>
    public ParameterSummary? GivenAlternative { get; init; }
}

/// <summary>Each bin holds its lower edge. <paramref name="Atom"/> counts the null's draws of <paramref name="AtomValue"/>.</summary>
internal sealed record Histogram(double[] Edges, long[] Counts, long Below, long Above, long Atom, double? AtomValue);

internal sealed record CouplingTimeSummary(double Mean, long Min, long Max, Histogram Histogram);
