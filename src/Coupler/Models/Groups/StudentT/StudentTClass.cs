using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>
/// Candidates for one class: x = log(v/unit) from its envelope, then each block's mean from the section at one of the
/// two knots around x.
/// </summary>
/// <remarks>
/// Let λ = 1/v lie a share θ of the way between the knots. By convexity in λ a block's density is at most the geometric
/// mean of its densities at the knots, with weights 1 − θ and θ. That is at most the geometric mean of the sections'
/// masses, which the envelope of x covers, times the arithmetic mean of their normalised envelopes. So a mean is drawn
/// from that mixture, and the bound holds however many peaks the likelihood has (docs/proofs.md, "Student-t errors").
/// </remarks>
internal sealed class StudentTClass
{
    private const double MostLogExcess = 2;

    private static readonly Fineness Fineness = new(0.3, new QuadratureRule(order: 4), LogNegligible: -14);

    private readonly ScalePrior prior;
    private readonly Block[] blocks;

    public StudentTClass(ScalePrior prior, Block[] blocks, SetUp setUp)
    {
        this.prior = prior;
        this.blocks = blocks;
        var density = new ScaleDensity(prior, blocks, setUp);
        Scale = EnvelopeBuilder.Build(density, Fineness);
        Sections = [.. Scale.Knots.Append(double.PositiveInfinity).Select(density.SectionsAt)];
        LogBound = Scale.LogBound + Sections.Max(atKnot => atKnot.Sum(section => section.Slack));

        // The integral leaves out what is negligible beside the knots' masses, so raised ones must not dwarf the rest.
        if (Sections.Any(atKnot => atKnot.Any(section => section.IsRaised)) && Scale.LogBound - Scale.LogMass.Value > MostLogExcess)
            throw Magnitudes.PriorTooFar();
    }

    /// <summary>The envelope of x.</summary>
    public Envelope Scale { get; }

    /// <summary>Each block's section at each of its knots, and last those of the priors, which serve the right tail.</summary>
    public Section[][] Sections { get; }

    public TrackedSum LogMarginal => Scale.LogMass;

    public double LogBound { get; }

    /// <summary>Fills in two groups' means, the same one if there is one block, and returns x.</summary>
    public double Draw(ref ScalarStream stream, Span<Conditional> means)
    {
        var x = Scale.Draw(ref stream);
        var (left, right, leftShare) = Around(x);
        for (var b = 0; b < blocks.Length; b++)
            means[b] = (stream.Uniform() < leftShare ? left : right)[b].Draw(ref stream);
        means[1] = means[blocks.Length - 1];
        return x;
    }

    public double Variance(double x) => prior.Variance(x);

    /// <summary>The log of the posterior over the candidate density, less <see cref="LogBound"/>: at most 0.</summary>
    public double LogWeight(double x, ReadOnlySpan<Conditional> means) =>
        LogWeight(x, means, (values, mu, lambda) => values.LogAt(mu, lambda)).Low;

    /// <summary>Encloses <see cref="LogWeight(double, ReadOnlySpan{Conditional})"/>, without a costly pass over the values.</summary>
    public Interval Squeeze(double x, ReadOnlySpan<Conditional> means) =>
        LogWeight(x, means, (values, mu, lambda) => values.Enclose(mu, lambda));

    /// <summary>Rounding keeps order, so bounds on the kernels' logs stay bounds through the same additions.</summary>
    private Interval LogWeight(double x, ReadOnlySpan<Conditional> means, Func<ValueSet, Conditional, double, Interval> logKernels)
    {
        var (left, right, leftShare) = Around(x);
        double logLeftShare = Math.Log(leftShare), logRightShare = Log1p(-leftShare), lambda = 1 / prior.Variance(x);
        var low = prior.LogAt(x).Value - Scale.LogCandidateDensity(x) - LogBound;
        var high = low;
        for (var b = 0; b < blocks.Length; b++)
        {
            var mu = means[b];
            var mixture = LogSumExp([logLeftShare + left[b].LogCandidateDensity(mu), logRightShare + right[b].LogCandidateDensity(mu)]);
            var logPrior = blocks[b].LogPriorAt(mu);
            var kernels = logKernels(blocks[b].Values, mu, lambda);
            low += kernels.Low + logPrior - mixture;
            high += kernels.High + logPrior - mixture;
        }

        return new Interval(low, high);
    }

    private (Section[] Left, Section[] Right, double LeftShare) Around(double x)
    {
        var piece = Scale.PieceAt(x);
        var knots = Scale.Knots;
        var isTail = piece == 0 || piece == knots.Length;
        if (isTail)
            return (Sections[piece], Sections[piece], 0.5);

        return (Sections[piece - 1], Sections[piece], Expm1(knots[piece] - x) / Expm1(knots[piece] - knots[piece - 1]));
    }
}
