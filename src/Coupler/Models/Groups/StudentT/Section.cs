using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Candidates for a block's mean at one fixed v. An infinite v leaves the prior.</summary>
internal sealed class Section
{
    private const double MostSlack = 0.25;

    private static readonly Fineness Fineness = new(0.05, new QuadratureRule(order: 3), LogNegligible: -14);

    public Section(Block block, double v)
    {
        if (block.Prior is null)
        {
            FixedMean = Conditional.Point(block.FixedMean);
            LogMass = LogMassOf(block, v);
            return;
        }

        var density = DensityOf(block.Prior, block.Values, v);
        var envelope = EnvelopeBuilder.Build(density, Fineness);
        FreeMean = (density, envelope);
        LogMass = envelope.LogMass;

        // Far from the posterior the room for rounding can be vast, and the largest slack is paid at every x.
        IsRaised = block.Values.IsByClusters && envelope.LogBound - LogMass.Value > MostSlack;
        if (IsRaised)
            LogMass = LogMass with { Value = envelope.LogBound - MostSlack };
        Slack = envelope.LogBound - LogMass.Value;
    }

    /// <summary>Null if the block's mean is fixed.</summary>
    public (LocationDensity Density, Envelope Envelope)? FreeMean { get; }

    /// <summary>The block's mean, if it is fixed.</summary>
    public Conditional FixedMean { get; }

    /// <summary>The log of the kernels' integral over the mean's prior. No bound needs it to be accurate.</summary>
    public TrackedSum LogMass { get; }

    /// <summary>How far the log of the envelope's mass lies above that.</summary>
    public double Slack { get; }

    /// <summary>Whether <see cref="LogMass"/> was put above the integral, to keep the slack small.</summary>
    public bool IsRaised { get; }

    /// <summary>The integral alone.</summary>
    public static TrackedSum LogMassOf(Block block, double v) => block.Prior is null
        ? block.Values.Kernels.LogAt(Conditional.Point(block.FixedMean), 1 / v)
        : EnvelopeBuilder.LogMass(DensityOf(block.Prior, block.Values, v), Fineness);

    public Conditional Draw(ref ScalarStream stream) =>
        FreeMean is var (density, envelope) ? density.Mean(envelope.Draw(ref stream)) : FixedMean;

    public double LogCandidateDensity(Conditional mu) =>
        FreeMean is var (density, envelope) ? envelope.LogCandidateDensity(density.Coordinate(mu)) - density.LogUnit : 0;

    private static LocationDensity DensityOf(NormalPrior prior, ValueSet values, double v) =>
        new(prior, values.Kernels, 1 / v, [(values.Median, Math.Sqrt(v / values.Count))]);
}
