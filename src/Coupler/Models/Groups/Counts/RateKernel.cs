namespace ClassCoupler.Models.Groups.Counts;

/// <summary>
/// A conjugate density k of a rate on its link scale x (logit or log), where it is log-concave. Priors, likelihoods and
/// posteriors all have this form, and multiply by adding <paramref name="A"/> and <paramref name="B"/>.
/// </summary>
internal abstract record RateKernel(double A, double B)
{
    // Where a likelihood with no successes, or nothing else, has reached its supremum in double precision.
    protected const double FarEnd = 2000;

    public abstract double Mode { get; }

    /// <summary>The log of the mass, for a height of 1 at the mode.</summary>
    public abstract double LogWidth { get; }

    public abstract bool HasShapesFromOne { get; }

    public RateKernel Times(RateKernel other) => this with { A = A + other.A, B = B + other.B };

    /// <summary>log k(from + by) − log k(from), with no cancellation when the step is small.</summary>
    public abstract TrackedSum Rise(double from, double by);

    /// <summary>(log k)′.</summary>
    public abstract double Slope(double x);

    /// <summary>−(log k)″, which changes by a factor of at most e^h over a distance h.</summary>
    public abstract double Curvature(double x);

    public abstract double Link(double rate);

    /// <summary>
    /// Gives each link's rate, and its room below the upper limit (1 if there is none) to full precision. The difference
    /// of two rates is then rate₁·room₂ − rate₂·room₁, which keeps its digits where both are near 1.
    /// </summary>
    public abstract void ToRates(ReadOnlySpan<double> links, Span<double> rates, Span<double> room);

    /// <summary>Draws x in each lane from the kernel of this family with that lane's parameters.</summary>
    public abstract void Draw(Deviates deviates, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> links);

    /// <summary>Draws the rate itself from this kernel, which <see cref="HasShapesFromOne"/>.</summary>
    public abstract void DrawRates(Deviates deviates, Span<double> rates);

    /// <summary>The log of the mass, for a height of 1 at <paramref name="reference"/>.</summary>
    public TrackedSum LogMass(double reference) => LogPeak(reference) + LogWidth;

    public TrackedSum LogPeak(double reference) => Rise(reference, Mode - reference);
}
