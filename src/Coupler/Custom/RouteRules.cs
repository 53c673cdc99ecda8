namespace ClassCoupler.Custom;

/// <summary>What routes must satisfy for the chain to have the target as its one stationary distribution.</summary>
internal static class RouteRules
{
    public static string? FirstFault(IReadOnlyList<IReadOnlyList<double>> routes, int classCount)
    {
        if (routes.Count != classCount || routes.Any(row => row?.Count != classCount))
            return Invariant($"The routes must be {classCount} rows of {classCount} probabilities, one for each class.");

        for (var i = 0; i < classCount; i++)
        {
            if (routes[i].Any(w => !(w >= 0)) || Math.Abs(routes[i].Sum() - 1) > 1e-9)
                return Invariant($"The routes from class {i} must be probabilities that sum to 1.");
            for (var j = 0; j < classCount; j++)
            {
                if (routes[i][j] > 0 && routes[j][i] == 0)
                    return Invariant($"Class {i} proposes class {j}, so class {j} must also propose class {i}.");
            }
        }

        HashSet<int> reached = [0];
        Stack<int> open = new(reached);
        while (open.TryPop(out var from))
        {
            for (var to = 0; to < classCount; to++)
            {
                if (routes[from][to] > 0 && reached.Add(to))
                    open.Push(to);
            }
        }

        return reached.Count == classCount
            ? null
            : Invariant($"No route leads from class 0 to class {Enumerable.Range(0, classCount).Except(reached).First()}.");
    }
}
