using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups;

/// <summary>
/// A model's priors and likelihood, lane by lane. A <em>location</em> is a group's mean or rate, on any rising scale.
/// Serves one thread.
/// </summary>
internal interface IPriorSampler
{
    double NanosecondsPerStep { get; }

    /// <summary>Whether the null leaves no parameter free.</summary>
    bool NullIsPoint { get; }

    /// <summary>The log of the slab's mass on the alternative's side; 0 if it has both.</summary>
    double LogSideMass { get; }

    /// <summary>A class's log marginal likelihood, on the scale of <see cref="AddLogLikelihood"/>.</summary>
    double LogMarginal(int classIndex);

    /// <summary>The exact maximum of the log likelihood over a class.</summary>
    TrackedSum LogMaximum(int classIndex);

    /// <summary>Draws the null's location and one for each possible block, and keeps whatever the classes share.</summary>
    void Draw(Deviates deviates, Span<double> common, double[][] blocks);

    /// <summary>Whether <see cref="AddLogLikelihoodCeilings"/> is worth asking.</summary>
    bool CanScreen => false;

    /// <summary>Draws what the classes share, as <see cref="Draw"/> would, and bounds the log likelihood over all locations.</summary>
    void AddLogLikelihoodCeilings(Deviates deviates, Span<double> logWeights) => logWeights.SetTo(double.PositiveInfinity);

    void AddLogLikelihood(int group, ReadOnlySpan<double> locations, Span<double> logWeights);

    /// <summary>Writes the parameters for the given locations of the groups, with what <see cref="Draw"/> kept.</summary>
    void Write(double[][] locations, DrawChunk chunk);
}
