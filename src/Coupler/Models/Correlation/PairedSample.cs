using ClassCoupler.Data;

namespace ClassCoupler.Models.Correlation;

/// <summary>All that the likelihood needs of the pairs.</summary>
/// <param name="Names">What the two variables are called, if anything.</param>
/// <param name="N">The number of pairs.</param>
/// <param name="R">Pearson's correlation.</param>
internal sealed record PairedSample(string[]? Names, double N, double R)
{
    /// <summary>Two pairs always lie on a line.</summary>
    public static NumberRange Sizes { get; } = NumberRange.Size with { Min = 3 };

    /// <summary>At ±1 the posterior has no finite mass, and nearer to it than this, 1 − |r| keeps under four digits.</summary>
    public const double LargestR = 1 - 1e-12;

    /// <summary>The variable at index 0 or 1, in a sentence.</summary>
    public string Label(int index) => Names is null ? (index == 0 ? "x" : "y") : Quote(Names[index]);
}
