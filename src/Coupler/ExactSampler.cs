using ClassCoupler.Coupling;
using ClassCoupler.Custom;

namespace ClassCoupler;

/// <summary>
/// Gives exact, independent draws from a target of your own. Draw i depends only on the classes, the routes, the seed
/// and i. An instance may be used from several threads if the classes' functions may.
/// </summary>
/// <typeparam name="T">The type of a state.</typeparam>
public sealed class ExactSampler<T>
{
    private const long DrawLimit = 1L << 32;

    private readonly StateClass<T>[] classes;
    private readonly Routes? routes;
    private readonly CouplingRule rule;
    private object? cost;

    /// <summary>Describes a target. Nothing is drawn yet.</summary>
    /// <param name="classes">The classes, which must not overlap.</param>
    /// <param name="routes">
    /// <c>routes[i][j]</c> is the probability that a state in class i proposes class j. Rows sum to 1, every route has a
    /// way back, and all classes are connected. By default every class proposes each class, itself included, in proportion
    /// to that class's bound; that is usually fastest, and is never periodic.
    /// </param>
    /// <param name="rule">How to show that paths have met. It changes coupling times, but no draw.</param>
    /// <exception cref="ArgumentException">There is no class, or the routes are not as described.</exception>
    public ExactSampler(
        IEnumerable<StateClass<T>> classes, IReadOnlyList<IReadOnlyList<double>>? routes = null, CouplingRule rule = CouplingRule.Staggered)
    {
        ArgumentNullException.ThrowIfNull(classes);
        this.classes = [.. classes];
        if (this.classes.Length is 0 or > CustomModel<T>.MostClasses || Array.IndexOf(this.classes, null) >= 0)
        {
            throw new ArgumentException(
                Invariant($"A target needs 1 to {CustomModel<T>.MostClasses:N0} classes, none of them null."), nameof(classes));
        }

        if (routes is not null && RouteRules.FirstFault(routes, this.classes.Length) is { } fault)
            throw new ArgumentException(fault, nameof(routes));

        this.routes = routes is null ? null : new Routes(routes);
        this.rule = Enum.IsDefined(rule) ? rule : throw new ArgumentOutOfRangeException(nameof(rule));
    }

    /// <summary>
    /// The mean coupling time, from a short pilot run that shares no random numbers with any draw. If the pilot does not
    /// couple at all, this is the number of steps that it tried.
    /// </summary>
    /// <exception cref="SamplingException">A weight was above its bound.</exception>
    public double EstimateCouplingTime(CancellationToken cancellationToken = default) => Estimate(cancellationToken).Steps;

    /// <summary>Makes the draws <paramref name="first"/> to <paramref name="first"/> + <paramref name="count"/> − 1 of a seed.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A draw's index would be negative, or 2³² or more.</exception>
    /// <exception cref="RefusalException">The estimate is over 10⁷ steps a draw or 10¹² in all.</exception>
    /// <exception cref="SamplingException">
    /// A weight was above its bound, a candidate could not be repeated, or a draw overran its budget. No draws are returned.
    /// </exception>
    public IReadOnlyList<Draw<T>> Sample(int count, long seed, long first = 0, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegative(first);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first, DrawLimit - count);
        var estimate = Estimate(cancellationToken);
        estimate.Approve(count, "", "Use candidates tuned to the target, tighter bounds, or routes that can stay in a class.");

        var model = new CustomModel<T>(classes, routes);
        var coupler = Coupler.For(model, rule, StreamKey.Of(seed), estimate.Steps);
        var deviates = new Deviates(StreamKey.Of(seed));
        var draws = new Draw<T>[count];
        for (var i = 0; i < count; i++)
        {
            var (survivor, time) = coupler.Couple(first + i, estimate.Budget, cancellationToken)
                ?? throw SamplingException.OverBudget(first + i, estimate.Budget);
            var (state, inClass) = model.Realise(deviates, first + i, survivor);
            draws[i] = new Draw<T>(state, inClass, time);
        }

        return draws;
    }

    /// <summary>
    /// Runs the ordinary Metropolis-Hastings chain from time −<paramref name="steps"/> to 0, on the random numbers of one
    /// draw. Its states are correlated and only approximately from the target; but if <paramref name="steps"/> is at least
    /// that draw's coupling time, the last one is the draw, from any start.
    /// </summary>
    /// <returns>The state and its class after each step.</returns>
    /// <exception cref="ArgumentOutOfRangeException">An index or the number of steps is out of range.</exception>
    /// <exception cref="SamplingException">A weight was above its bound, or a candidate could not be repeated.</exception>
    public IReadOnlyList<(T State, int Class)> RunForward(T start, int startClass, int steps, long seed, long draw = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(startClass);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(startClass, classes.Length);
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        ArgumentOutOfRangeException.ThrowIfNegative(draw);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(draw, DrawLimit);

        var model = new CustomModel<T>(classes, routes);
        var deviates = new Deviates(StreamKey.Of(seed));
        var (couplerClass, logWeight) = model.Place(start, startClass);
        var current = Candidate.None;
        var state = (start, startClass);
        List<(T, int)> path = new(steps);
        foreach (var next in new ForwardChain(model, StreamKey.Of(seed)).Run(draw, steps, couplerClass, logWeight))
        {
            if (next != current)
                state = model.Realise(deviates, draw, next);
            current = next;
            path.Add(state);
        }

        return path;
    }

    // Boxed, so that threads which race to the same estimate cannot tear it.
    private Cost Estimate(CancellationToken cancellation) =>
        (Cost)(cost ??= Cost.ByPilot(
            new CustomModel<T>(classes, routes), rule, logLowerBound: 0, mostSteps: double.MaxValue, cancellation));
}
