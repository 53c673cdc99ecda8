namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>Splits sub-cubes in rounds, each of which takes longer and leaves an envelope with less mass.</summary>
internal interface ICubeSearch
{
    /// <summary>The work so far, in nominal nanoseconds. It is counted and never measured, so every machine decides alike.</summary>
    double Work { get; }

    double LogMass { get; }

    /// <summary>False once nothing is left to split, or no more classes would fit in memory.</summary>
    bool CanRefine { get; }

    /// <summary>Does about the given work.</summary>
    void Refine(double work, CancellationToken cancellation);

    ICubeEnvelope ToEnvelope();
}
