using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>A height for each subset but the null, proven to be at least its weight. Safe to share between threads.</summary>
internal interface ISubsetEnvelope
{
    /// <summary>The log of the sum of the heights.</summary>
    double LogMass { get; }

    /// <summary>Whether every height is the weight itself.</summary>
    bool IsExact => false;

    /// <summary>The room that <see cref="Draw"/> needs to compute in.</summary>
    int ScratchLength => 0;

    /// <summary>Draws a subset in proportion to its height, and returns the log of that height.</summary>
    double Draw(ref ScalarStream stream, Span<double> scratch, out TermSet subset);
}
