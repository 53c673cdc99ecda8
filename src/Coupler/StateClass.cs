namespace ClassCoupler;

/// <summary>Describes the classes into which a target's states are split.</summary>
/// <remarks>All masses and weights of one target may leave out one constant, but it must be the same for every class.</remarks>
public static class StateClass
{
    /// <summary>A class that is a single state.</summary>
    /// <param name="state">The state.</param>
    /// <param name="logMass">The log of its unnormalised mass.</param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="logMass"/> is not finite.</exception>
    public static StateClass<T> Atom<T>(T state, double logMass) => double.IsFinite(logMass)
        ? new StateClass<T>(_ => state, _ => logMass, logMass, isAtom: true)
        : throw new ArgumentOutOfRangeException(nameof(logMass), logMass, "An atom's log mass must be finite.");

    /// <summary>A class of many states, continuous or discrete.</summary>
    /// <param name="candidate">
    /// Draws a state from the class's candidate density g. It must take all its randomness from the given generator and
    /// keep nothing between calls, since the same candidate is asked for more than once.
    /// </param>
    /// <param name="logWeight">log(h/g) at a state, for the unnormalised target h. Negative infinity where h is 0.</param>
    /// <param name="logBound">
    /// A proven upper bound of <paramref name="logWeight"/>. A loose bound costs time. One that is too low biases the
    /// draws, and fails the run as soon as a candidate shows it.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="logBound"/> is not finite.</exception>
    public static StateClass<T> Region<T>(Func<Random, T> candidate, Func<T, double> logWeight, double logBound)
    {
        ArgumentNullException.ThrowIfNull(candidate);
        ArgumentNullException.ThrowIfNull(logWeight);
        return double.IsFinite(logBound)
            ? new StateClass<T>(candidate, logWeight, logBound + ((TrackedSum)logBound).Margin + 1e-9, isAtom: false)
            : throw new ArgumentOutOfRangeException(nameof(logBound), logBound, "A class's log bound must be finite.");
    }
}

/// <summary>One class of a target's states. <see cref="StateClass"/> makes them.</summary>
/// <typeparam name="T">The type of a state.</typeparam>
public sealed class StateClass<T>
{
    internal StateClass(Func<Random, T> candidate, Func<T, double> logWeight, double logBound, bool isAtom)
    {
        Candidate = candidate;
        LogWeight = logWeight;
        Bound = new Coupling.ClassBound(logBound, isAtom);
    }

    internal Func<Random, T> Candidate { get; }

    internal Func<T, double> LogWeight { get; }

    internal Coupling.ClassBound Bound { get; }
}
