using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Values that share a mean, which is free under a prior or else fixed.</summary>
internal sealed record Block(ValueSet Values, NormalPrior? Prior, double FixedMean)
{
    public static Block Free(ValueSet values, NormalPrior prior) => new(values, prior, 0);

    public static Block At(ValueSet values, double mean) => new(values, null, mean);

    /// <summary>The log of the mean's prior density times the kernels.</summary>
    public double LogAt(Conditional mu, double v) => Values.Kernels.LogAt(mu, 1 / v).Value + (Prior is null
        ? 0
        : -0.5 * (Square(mu.Minus(Conditional.Point(Prior.Mean))) / Prior.Variance + Math.Log(Prior.Variance)) - LogSqrt2Pi);
}

/// <summary>Candidates for a block's mean at one fixed v. An infinite v leaves the prior.</summary>
internal sealed class Section
{
    private static readonly Fineness Fineness = new(0.05, new QuadratureRule(order: 3), LogNegligible: -14);

    private readonly (LocationDensity Density, Envelope Envelope)? free;
    private readonly double fixedMean;

    public Section(Block block, double v)
    {
        if (block.Prior is null)
        {
            fixedMean = block.FixedMean;
            LogMass = block.Values.Kernels.LogAt(Conditional.Point(fixedMean), 1 / v);
            return;
        }

        var density = new LocationDensity(
            block.Prior, block.Values.Kernels, 1 / v, [(block.Values.Median, Math.Sqrt(v / block.Values.Count))]);
        var envelope = EnvelopeBuilder.Build(density, Fineness);
        (free, LogMass, Slack) = ((density, envelope), envelope.LogMass, envelope.LogBound - envelope.LogMass.Value);
    }

    /// <summary>The log of <see cref="Block.LogAt"/>'s integral over the mean.</summary>
    public TrackedSum LogMass { get; }

    /// <summary>How far the log of the envelope's mass lies above that.</summary>
    public double Slack { get; }

    public Conditional Draw(ref ScalarStream stream) =>
        free is var (density, envelope) ? density.Mean(envelope.Draw(ref stream)) : Conditional.Point(fixedMean);

    public double LogCandidateDensity(Conditional mu) =>
        free is var (density, envelope) ? envelope.LogCandidateDensity(density.Coordinate(mu)) - density.LogUnit : 0;
}
