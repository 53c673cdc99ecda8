namespace ClassCoupler.Coupling;

/// <summary>All that the coupler knows of a target: classes, routes, log weights and log bounds.</summary>
internal interface IClassModel
{
    IReadOnlyList<ClassBound> Classes { get; }

    Routes Routes { get; }

    /// <summary>A nominal cost that sizes pilots and batches. It is never measured, so that plans can be repeated.</summary>
    double NanosecondsPerStep { get; }

    /// <summary>Draws each class's candidate in each lane, and writes log W to <c>logWeights[class][lane]</c>.</summary>
    void Weigh(Deviates deviates, double[][] logWeights);

    /// <summary>
    /// An optional shortcut for a model with one class: marks lanes where a cheap lower bound on the candidate's weight
    /// already shows that the class moves whole.
    /// </summary>
    void MarkWholeMoves(Deviates deviates, Span<bool> movesWhole) => movesWhole.Clear();
}

/// <param name="LogBound">log M, a proven upper bound of the class's log weights, with room for rounding.</param>
/// <param name="IsPoint">Whether the class is a single point, whose log weight is then <paramref name="LogBound"/>.</param>
internal readonly record struct ClassBound(double LogBound, bool IsPoint = false);
