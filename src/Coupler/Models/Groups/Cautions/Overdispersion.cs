using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Cautions;

/// <summary>Fisher's index of dispersion: Poisson counts have a variance equal to their mean.</summary>
internal static class Overdispersion
{
    private const double FalseAlarms = 0.001;
    private const double LeastRatio = 1.5;

    // With fewer events in a group the index is far from its chi-square distribution.
    private const int FewestEvents = 10;

    public static Caution? In(IReadOnlyList<Group> groups)
    {
        var samples = groups.Where(group => group.Values is { Length: > 1 }).Select(group => Sample.Of(group.Values))
            .Where(sample => Math.Round(sample.N * sample.Mean) >= FewestEvents).ToList();
        var index = samples.Sum(sample => sample.Squares / sample.Mean);
        var freedom = samples.Sum(sample => sample.N - 1);
        if (samples.Count == 0 || index < LeastRatio * freedom || Tails.ChiSquare(index, freedom) > FalseAlarms)
            return null;

        return new Caution(
            "overdispersed",
            $"The counts' variance is {Figures.Of(index / freedom, 2)} times their mean, where the Poisson model takes the two to be "
            + $"equal. So it overstates the evidence of a difference. "
            + $"Try {new Example(("model", NormalKind.ModelName))}, without the prior on the rate.");
    }
}
