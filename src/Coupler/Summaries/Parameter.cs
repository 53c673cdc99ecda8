namespace ClassCoupler.Summaries;

/// <param name="Name">Its name in the result and in the draws.</param>
/// <param name="Atom">The value that it has under the null, if that is a single one.</param>
/// <param name="MomentsBelow">The posterior has moments only of orders below this.</param>
internal sealed record Parameter(string Name, double? Atom = null, double MomentsBelow = double.PositiveInfinity);
