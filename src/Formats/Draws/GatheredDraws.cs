using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Joins consecutive draws into whole columns, in memory that is used again once it is cleared.</summary>
/// <param name="parameters">Their number.</param>
/// <param name="capacity">How many draws to make room for at first.</param>
internal sealed class GatheredDraws(int parameters, int capacity) : IDrawSink
{
    private readonly double[][] values = [.. Enumerable.Range(0, parameters).Select(_ => new double[capacity])];
    private int[] classes = new int[capacity], couplingTimes = new int[capacity];
    private long first;
    private int count;

    public DrawColumns All => new(first, count, classes, values, couplingTimes);

    public void Write(DrawColumns draws)
    {
        if (count == 0)
            first = draws.First;
        Append(draws.Classes, ref classes);
        for (var i = 0; i < values.Length; i++)
            Append(draws.Values[i], ref values[i]);
        Append(draws.CouplingTimes, ref couplingTimes);
        count += draws.Count;

        void Append<T>(T[] part, ref T[] column)
        {
            if (column.Length < count + draws.Count)
                Array.Resize(ref column, Math.Max(2 * count, count + draws.Count));
            Array.Copy(part, 0, column, count, draws.Count);
        }
    }

    public void Clear() => count = 0;
}
