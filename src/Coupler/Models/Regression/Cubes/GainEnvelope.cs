using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>Candidates under the second bound: a class by its mass, how many of its free terms, and then those by their odds.</summary>
internal sealed class GainEnvelope : ICubeEnvelope
{
    private readonly GainClass[] classes;
    private readonly AliasTable classTable;

    public GainEnvelope(GainClass[] classes, int termCount)
    {
        this.classes = classes;
        var logMasses = Array.ConvertAll(classes, of => of.LogMass);
        LogMass = LogSumExp(logMasses);
        classTable = new AliasTable(logMasses);
        ScratchLength = SymmetricSums.Length(termCount);
    }

    public double LogMass { get; }

    public int ScratchLength { get; }

    public IEnumerable<(Cube Cube, double LogMass)> Classes => classes.Select(of => (of.Bound.Cube, of.LogMass));

    public static GainEnvelope Read(BinaryReader reader, SubsetWeights weights, FullFit fit, CancellationToken cancellation)
    {
        var scratch = new double[SymmetricSums.Length(weights.TermCount)];
        var classes = new GainClass[reader.ReadInt32()];
        for (var i = 0; i < classes.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            classes[i] = new GainClass(GainBound.Read(reader), weights, fit, scratch);
        }

        return new GainEnvelope(classes, weights.TermCount);
    }

    public void WriteTo(BinaryWriter writer)
    {
        writer.Write(classes.Length);
        foreach (var of in classes)
            of.Bound.WriteTo(writer);
    }

    public double LogHeight(int index, TermSet subset) => classes[index].LogHeight(subset);

    public double Draw(ref ScalarStream stream, Span<double> scratch, out TermSet subset) =>
        classes[classTable.Pick(stream.Uniform())].Draw(ref stream, scratch, out subset);
}
