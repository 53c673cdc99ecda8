using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>The columns of the draws: each group's shares in turn, and for two groups their differences.</summary>
internal readonly record struct ShareColumns(int Groups, int Categories)
{
    public int Share(int group, int category) => group * Categories + category;

    public int Difference(int category) => Groups * Categories + category;

    /// <param name="nullShares">One group's shares under the null.</param>
    public Parameter[] Parameters(double[] nullShares)
    {
        var parameters = new Parameter[(Groups == 2 ? 3 : Groups) * Categories];
        for (var category = 0; category < Categories; category++)
        {
            for (var group = 0; group < Groups; group++)
            {
                parameters[Share(group, category)] = Groups == 1
                    ? WithAtom(Invariant($"share[{category + 1}]"), nullShares[category])
                    : new Parameter(Invariant($"share[{group + 1}][{category + 1}]"));
            }

            if (Groups == 2)
                parameters[Difference(category)] = WithAtom(Invariant($"difference[{category + 1}]"), 0);
        }

        return parameters;
    }

    private static Parameter WithAtom(string name, double atom) => new(name, atom) { IsOneCoordinate = true };
}
