namespace ClassCoupler.Questions.Fit;

/// <summary>Finds numbers such as 999 and −9 that may stand for a missing value. They can be too many to pass for outliers.</summary>
internal static class LikelyCodes
{
    private const int FewestOthers = 3;

    // How many times the range of the other values a code lies from the nearest of them.
    private const double LeastGap = 2;

    private static readonly double[] Usual = [-9, 99, -99, 999, -999, 9999, -9999, 99_999, -99_999, 999_999, 99.9, -99.9, 999.9, -999.9];

    /// <summary>The indices of the usual codes that lie far from all other values, whatever their distribution.</summary>
    public static IEnumerable<int> Find(double[] values)
    {
        if (!HasCodeAtAnEnd(values))
            return [];

        var present = Array.FindAll(Usual, code => Array.IndexOf(values, code) >= 0);
        var others = 0;
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var value in values)
        {
            if (Array.IndexOf(present, value) >= 0)
                continue;
            others++;
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        // 99 is an ordinary number beside 102, 103 and 102, however narrow their range.
        bool IsApart(double code) => Math.Max(least - code, code - most) > Math.Max(LeastGap * (most - least), Math.Abs(code) / 2);
        var codes = others < FewestOthers ? [] : Array.FindAll(present, IsApart);
        return codes.Length == 0 ? [] : Enumerable.Range(0, values.Length).Where(i => Array.IndexOf(codes, values[i]) >= 0);
    }

    // One pass spares ten million values a search for each code.
    private static bool HasCodeAtAnEnd(double[] values)
    {
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var value in values)
        {
            least = double.MinNative(least, value);
            most = double.MaxNative(most, value);
        }

        return Usual.Contains(least) || Usual.Contains(most);
    }
}
