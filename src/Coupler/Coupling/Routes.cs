namespace ClassCoupler.Coupling;

/// <summary>The probabilities wᵢⱼ with which a state in class i proposes class j.</summary>
internal sealed class Routes
{
    private readonly Route[][] fromClass;

    /// <param name="probabilities">Rows that sum to 1, with wᵢⱼ > 0 exactly where wⱼᵢ > 0.</param>
    public Routes(IReadOnlyList<IReadOnlyList<double>> probabilities)
    {
        fromClass = new Route[probabilities.Count][];
        for (var i = 0; i < fromClass.Length; i++)
        {
            List<Route> routes = [];
            var cumulative = 0d;
            for (var j = 0; j < fromClass.Length; j++)
            {
                double there = probabilities[i][j], back = probabilities[j][i];
                cumulative += there;
                if (there > 0)
                    routes.Add(new Route(j, Math.Log(back) - Math.Log(there), cumulative));
            }

            fromClass[i] = [.. routes];
            AreRandom |= routes.Count > 1;
        }
    }

    /// <summary>
    /// One class: perfect independent Metropolis-Hastings. Classes that all share one row of routes are a single class
    /// to the coupler, with the choice of class as part of the candidate and W/wⱼ as the weight.
    /// </summary>
    public static Routes Stay { get; } = new([[1]]);

    public static Routes Swap { get; } = new([[0, 1], [1, 0]]);

    public bool AreRandom { get; }

    public Route Choose(int from, double uniform)
    {
        var routes = fromClass[from];
        foreach (var route in routes)
        {
            if (uniform <= route.Cumulative)
                return route;
        }

        // Rounding may leave the row's sum just below 1.
        return routes[^1];
    }

    /// <param name="To">The class j.</param>
    /// <param name="LogOdds">log(wⱼᵢ/wᵢⱼ).</param>
    /// <param name="Cumulative">The row's sum up to and including j.</param>
    public readonly record struct Route(int To, double LogOdds, double Cumulative);
}
