using ClassCoupler.Models.Groups;
using ClassCoupler.Results;

namespace ClassCoupler.Runs;

/// <summary>The Bayes factor and the classes' probabilities, from integration alone.</summary>
internal sealed class Evidence
{
    private const double RelativeTolerance = 1e-12;

    /// <exception cref="RefusalException">Rounding would take the answer past the model's tolerance.</exception>
    public Evidence(Posterior posterior, double nullProbability)
    {
        var marginals = posterior.LogMarginals;
        var best = marginals.Skip(1).MaxBy(log => log.Value);
        double[] shares = [.. marginals.Skip(1).Select(log => Math.Exp(log.Value - best.Value))];
        var total = shares.Sum();
        LogBayesFactor = best.Value - marginals[0].Value + Math.Log(total / shares.Length);
        NullLogOdds = Math.Log(nullProbability) - Log1p(-nullProbability) - LogBayesFactor;
        Probabilities = [Logistic(NullLogOdds), .. shares.Select(share => share / total * Logistic(-NullLogOdds))];
        Tolerance = Math.Max(posterior.Tolerance, RelativeTolerance * Math.Abs(LogBayesFactor));

        var rivals = marginals.Skip(1).Where(log => log.Value + log.Error + best.Error > best.Value - 20).ToList();
        var rivalsAreClear = rivals.Count == 1 || rivals.All(log => log.Error <= posterior.Tolerance / 2);
        if (!(double.IsFinite(LogBayesFactor) && best.Error + marginals[0].Error <= Tolerance && rivalsAreClear))
            throw Magnitudes.PriorTooFar();
    }

    public double LogBayesFactor { get; }

    /// <summary>How far <see cref="LogBayesFactor"/> may be off.</summary>
    public double Tolerance { get; }

    /// <summary>The posterior log odds on the null.</summary>
    public double NullLogOdds { get; }

    public double[] Probabilities { get; }

    /// <summary>With three or more groups, the probability that each pair shares a block.</summary>
    public List<PairSummary>? Pairs(Hypothesis hypothesis)
    {
        if (hypothesis.GroupCount < 3)
            return null;

        List<PairSummary> pairs = [];
        for (var first = 0; first < hypothesis.GroupCount; first++)
        {
            for (var second = first + 1; second < hypothesis.GroupCount; second++)
            {
                var equal = hypothesis.Classes.Zip(Probabilities, (c, p) => c.BlockOf[first] == c.BlockOf[second] ? p : 0).Sum();
                pairs.Add(new PairSummary(first + 1, second + 1, Math.Min(1, equal)));
            }
        }

        return pairs;
    }
}
