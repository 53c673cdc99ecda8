namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>What set-up finds out about the subsets, and what the draws add to it. Safe to share between threads.</summary>
internal interface ISubsetPosterior
{
    ISubsetEnvelope Envelope { get; }

    /// <summary>The nominal cost of a candidate.</summary>
    double NanosecondsPerStep { get; }

    /// <summary>The log of the sum of the weights of all subsets but the null.</summary>
    double LogMass { get; }

    /// <summary>The standard error of <see cref="LogMass"/>; null if that is exact.</summary>
    double? StandardError { get; }

    /// <summary>The log of the sum of the same subsets' priors.</summary>
    double LogPriorMass { get; }

    /// <summary>The heaviest subsets known, apart from the null, from the heaviest down.</summary>
    IReadOnlyList<WeighedSubset> Heaviest { get; }

    /// <summary>For a free term that is in the given number of the draws.</summary>
    Inclusion InclusionOf(int term, long count, long draws);

    /// <summary>The probability of each number of free terms, given how many draws have it.</summary>
    double[] Sizes(IReadOnlyList<long> counts);

    byte[] Save();
}

/// <param name="Probability">That a term is in.</param>
/// <param name="StandardError">Of that probability.</param>
/// <param name="LogBayesFactor">Its posterior odds over its prior odds; null if the draws are too few to say anything.</param>
internal sealed record Inclusion(double Probability, double StandardError, double? LogBayesFactor)
{
    /// <summary>The standard error of an estimated log Bayes factor.</summary>
    public double? LogBayesFactorError { get; init; }

    /// <summary>1 if the factor is only known to be at least this, −1 if at most, and otherwise 0.</summary>
    public int OpenSide { get; init; }
}
