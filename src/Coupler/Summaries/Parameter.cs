namespace ClassCoupler.Summaries;

/// <param name="Name">Its name in the result and in the draws.</param>
/// <param name="Atom">The value that it has under the null, if that is a single one.</param>
/// <param name="MomentsBelow">The posterior has moments only of orders below this.</param>
internal sealed record Parameter(string Name, double? Atom = null, double MomentsBelow = double.PositiveInfinity)
{
    /// <summary>
    /// For one of several effects, which can lie on its atom under the alternative too: a rough range of its other values.
    /// Its own value then says which draws count as "given the alternative". The range only places bins where the pilot
    /// saw too few such draws.
    /// </summary>
    public (double Low, double High)? RangeOffAtom { get; init; }

    /// <summary>
    /// Whether the null is a statement about it. Of several such, the first is in the data's units and the last is free of them.
    /// </summary>
    public bool IsTested => HasNullInterval || (Atom is not null && RangeOffAtom is null && !IsOneCoordinate);

    /// <summary>Whether the null holds it within a range, in place of an atom.</summary>
    public bool HasNullInterval { get; init; }

    /// <summary>Whether the effect is a list of numbers, such as the shares of categories, which this one alone does not tell.</summary>
    public bool IsOneCoordinate { get; init; }

    /// <summary>Whether it is a count, whose quantiles are then whole numbers too.</summary>
    public bool IsWhole { get; init; }
}
