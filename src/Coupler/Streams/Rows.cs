namespace ClassCoupler.Streams;

internal static class Rows
{
    /// <summary>Arrays with room for a value in every lane.</summary>
    public static double[][] Of(int count)
    {
        var rows = new double[count][];
        for (var i = 0; i < count; i++)
            rows[i] = new double[Deviates.Capacity];
        return rows;
    }
}
