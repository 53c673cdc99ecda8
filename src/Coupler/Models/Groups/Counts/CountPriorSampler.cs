using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>A count model for the paper's candidates, on the link scale, with the likelihood scaled to 1 at the reference.</summary>
internal sealed class CountPriorSampler(CountModel model, RateColumns columns, IReadOnlyList<TrackedSum> logMarginals, double logSideMass)
    : IPriorSampler
{
    private readonly RateKernel prior = model.Prior.Kernel;
    private readonly double reference = model.Reference;

    public double NanosecondsPerStep => 20 + 80 * model.Likelihoods.Length;

    public bool NullIsPoint => model.Likelihoods.Length == 1;

    public double LogSideMass => logSideMass;

    public double LogMarginal(int classIndex) => logMarginals[classIndex].Value;

    public TrackedSum LogMaximum(int classIndex)
    {
        // The likelihood has one peak, so if that lies on the wrong side, the best allowed point is on the null.
        var contrast = model.Likelihoods[0].Mode - (NullIsPoint ? reference : model.Likelihoods[1].Mode);
        return model.BlockLikelihoods(model.Hypothesis.Side * contrast < 0 ? 0 : classIndex)
            .Aggregate((TrackedSum)0, (sum, block) => sum + block.LogPeak(reference));
    }

    public void Draw(Deviates deviates, Span<double> common, double[][] blocks)
    {
        Span<double> a = deviates.Constant(prior.A), b = deviates.Constant(prior.B);
        if (NullIsPoint)
            common.SetTo(reference);
        else
            prior.Draw(deviates, a, b, common);
        foreach (var block in blocks)
            prior.Draw(deviates, a, b, block.AsSpan(0, common.Length));
    }

    public void AddLogLikelihood(int group, ReadOnlySpan<double> locations, Span<double> logWeights)
    {
        for (var lane = 0; lane < logWeights.Length; lane++)
            logWeights[lane] += model.Likelihoods[group].Rise(reference, locations[lane] - reference).Value;
    }

    public void Write(double[][] locations, DrawChunk chunk) => columns.Write(locations, chunk);
}
