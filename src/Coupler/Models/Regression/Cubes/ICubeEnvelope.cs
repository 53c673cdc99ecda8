using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>A sub-cube: the subsets that have all the terms that are in, any that are free, and no other.</summary>
internal readonly record struct Cube(TermSet In, TermSet Free);

/// <summary>An envelope whose classes are sub-cubes that hold each subset once.</summary>
internal interface ICubeEnvelope : ISubsetEnvelope
{
    /// <summary>Each class, with the log of the sum of its heights.</summary>
    IEnumerable<(Cube Cube, double LogMass)> Classes { get; }

    /// <summary>The height of a subset of the class at the given place among <see cref="Classes"/>.</summary>
    double LogHeight(int index, TermSet subset);

    void WriteTo(BinaryWriter writer);
}
