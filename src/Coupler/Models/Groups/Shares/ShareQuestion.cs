using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Multinomial counts with each group's total fixed, and an independent Dirichlet prior on each block's shares.</summary>
/// <param name="Table">The data.</param>
/// <param name="Hypothesis">Which patterns of equal groups are weighed. Its null value is not used.</param>
/// <param name="NullRatios">For one group, numbers in proportion to its shares under the null.</param>
/// <param name="PriorCounts">The Dirichlet prior's parameters, one for each category.</param>
/// <param name="NullProbability">The null's prior probability.</param>
internal sealed record ShareQuestion(
    CrossTable Table, Hypothesis Hypothesis, double[]? NullRatios, double[] PriorCounts, double NullProbability) : IQuestion
{
    /// <summary>The posterior mean of shares that all groups have in common.</summary>
    public double[] PooledShares() => Normalised([.. Table.Pooled().Zip(PriorCounts, (count, prior) => count + prior)]);

    /// <summary>Where the null puts the shares.</summary>
    public double[] NullShares() => NullRatios is null ? PooledShares() : Normalised(NullRatios);

    public static double[] Normalised(double[] ratios)
    {
        var sum = ratios.Sum();
        return Array.ConvertAll(ratios, ratio => ratio / sum);
    }

    public void WriteTo(Utf8JsonWriter request)
    {
        CrossTableJson.Write(request, Table);
        if (NullRatios is not null)
            CrossTableJson.WriteNumbers(request, ShareSettings.NullShares.Name, NullRatios);
        request.WriteString(ShareSettings.Alternative.Name, Hypothesis.Alternative.JsonName());
        request.WriteStartObject("prior");
        request.WriteNumber(CommonSettings.NullProbability.Name, NullProbability);
        CrossTableJson.WriteNumbers(request, ShareSettings.PriorCounts.Name, Shortest(PriorCounts));
        request.WriteEndObject();
    }

    public IPosterior Integrate(SetUp setUp) => new GroupPosterior(new ShareClasses(this).Listed(), Hypothesis, NullProbability);

    /// <summary>
    /// Divides the prior's weight by the factor's square. Weight is taken away at the prior's own mean, but added where the null
    /// lies: narrowing it about equal shares would show its conflict with the data, and not the effect of its width.
    /// </summary>
    public IQuestion WithSlabWidth(double factor) => this with { PriorCounts = PriorWithWidth(factor) };

    public IEnumerable<Caution> Cautions(Answer answer, CancellationToken cancellation) =>
        WidePrior.In(answer, NullPValue, Narrowed, cancellation) is { } caution ? [caution] : [];

    private static double[] Shortest(double[] counts) => counts.Distinct().Count() == 1 ? [counts[0]] : counts;

    private double[] PriorWithWidth(double factor)
    {
        var added = (1 / Square(factor) - 1) * PriorCounts.Sum();
        return [.. PriorCounts.Zip(factor < 1 ? NullShares() : Normalised(PriorCounts), (count, share) => count + added * share)];
    }

    /// <summary>A share with the prior count a has a relative width of at most 1/√a, so it needs more digits as a grows.</summary>
    private (IQuestion, Example) Narrowed(double factor)
    {
        var counts = Array.ConvertAll(
            PriorWithWidth(factor), count => Figures.Rounded(count, Math.Clamp(3 + (int)(Math.Log10(count) / 2), 3, 17)));
        return (this with { PriorCounts = counts }, ShareSettings.PriorCounts.Example(Shortest(counts)));
    }

    /// <summary>By Pearson's chi-squared test, without the categories that it expects nothing in.</summary>
    private double NullPValue()
    {
        var shares = Normalised(NullRatios ?? Table.Pooled());
        var statistic = 0d;
        foreach (var counts in Table.Counts)
        {
            var total = counts.Sum();
            statistic += counts.Zip(shares, (count, share) => share == 0 ? 0 : Square(count - total * share) / (total * share)).Sum();
        }

        var freedom = Math.Max(1, Table.GroupCount - 1) * (shares.Count(share => share > 0) - 1);
        return freedom == 0 ? 1 : Tails.ChiSquare(statistic, freedom);
    }
}
