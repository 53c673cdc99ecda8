using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Consecutive draws, with the names of their parameters.</summary>
internal sealed record DrawTable(IReadOnlyList<string> Parameters, DrawColumns Draws)
{
    /// <summary>Those of the draws that lie in the range, which must have some of them.</summary>
    public DrawTable Within(DrawRange range)
    {
        var start = (int)Math.Max(0, range.First - Draws.First);
        var end = (int)Math.Min(Draws.Count, range.First + range.Count - Draws.First);
        if (end - start == Draws.Count)
            return this;

        double[][] values = [.. Draws.Values.Select(column => column[start..end])];
        return this with
        {
            Draws = new DrawColumns(Draws.First + start, end - start, Draws.Classes[start..end], values, Draws.CouplingTimes[start..end]),
        };
    }
}
