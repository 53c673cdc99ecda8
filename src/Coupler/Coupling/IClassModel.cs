namespace ClassCoupler.Coupling;

/// <summary>All that the coupler knows of a target: classes, routes, log weights and log bounds.</summary>
internal interface IClassModel
{
    IReadOnlyList<ClassBound> Classes { get; }

    Routes Routes { get; }

    /// <summary>Whether <see cref="LogWeightCeilings"/> is worth asking. Only for routes that are not random.</summary>
    bool CanScreen => false;

    /// <summary>Whether a step costs more than starting a window, so that few should be generated ahead. No draw depends on it.</summary>
    bool StepsAreCostly => false;

    /// <summary>Draws each class's candidate in each lane, and writes log W to <c>logWeights[class][lane]</c>.</summary>
    void Weigh(Deviates deviates, double[][] logWeights);

    /// <summary>
    /// Where <see cref="CanScreen"/> holds: for each lane, a bound on every class's log weight that takes only the first
    /// of <see cref="Weigh"/>'s deviates.
    /// </summary>
    Span<double> LogWeightCeilings(Deviates deviates) => deviates.Constant(double.PositiveInfinity);
}

/// <param name="LogBound">log M, a proven upper bound of the class's log weights, with room for rounding.</param>
/// <param name="IsPoint">Whether the class is a single point, whose log weight is then <paramref name="LogBound"/>.</param>
internal readonly record struct ClassBound(double LogBound, bool IsPoint = false);
