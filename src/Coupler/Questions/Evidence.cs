namespace ClassCoupler.Questions;

/// <summary>What the data say of the hypotheses, apart from any draw.</summary>
/// <param name="LogBayesFactor">Alternative over null.</param>
/// <param name="NullLogOdds">The posterior log odds on the null.</param>
/// <param name="Tolerance">How far both may be off.</param>
/// <param name="Classes">The null, and then the alternative: whole, or in as many classes as are worth listing.</param>
internal sealed record Evidence(double LogBayesFactor, double NullLogOdds, double Tolerance, IReadOnlyList<ClassProbability> Classes)
{
    /// <summary>The standard error of <see cref="LogBayesFactor"/>, where that is an estimate and not an integral.</summary>
    public double? StandardError { get; init; }

    public Check Check(DrawCounts counts) => Questions.Check.Of(counts.Classes[0], counts.Draws, NullLogOdds, Tolerance);
}

internal sealed record ClassProbability(string Name, double Probability);
