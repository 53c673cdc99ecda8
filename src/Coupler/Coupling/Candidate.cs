namespace ClassCoupler.Coupling;

/// <summary>
/// A state, named by where it entered the chain: the candidate of a class at a time step. Step t leads from time −t to
/// −t + 1. A class that is a single point has the same candidate at every step, and is given step 0.
/// </summary>
internal readonly record struct Candidate(int Step, int Class)
{
    /// <summary>No single candidate: paths that end in several states, or one that never left its start.</summary>
    public static Candidate None => new(-1, -1);
}

/// <summary>The state at time 0, and the smallest start that certifies it.</summary>
internal readonly record struct Coupled(Candidate Survivor, int CouplingTime);
