using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>What a <see cref="MassPilot"/> has found.</summary>
internal sealed record MassEstimate(double LogMass, double StandardError, double NanosecondsPerStep, WeighedSubset[] Heaviest)
{
    public static MassEstimate Read(BinaryReader reader)
    {
        var heaviest = new WeighedSubset[reader.ReadInt32()];
        for (var i = 0; i < heaviest.Length; i++)
            heaviest[i] = new WeighedSubset(TermSet.Read(reader), reader.ReadDouble());
        return new MassEstimate(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), heaviest);
    }

    public void WriteTo(BinaryWriter writer)
    {
        writer.Write(Heaviest.Length);
        foreach (var (terms, logWeight) in Heaviest)
        {
            terms.WriteTo(writer);
            writer.Write(logWeight);
        }

        writer.Write(LogMass);
        writer.Write(StandardError);
        writer.Write(NanosecondsPerStep);
    }
}
