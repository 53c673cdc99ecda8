using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>Candidates under the second bound: a class by its mass, how many of its free terms, and then those by their odds.</summary>
internal sealed class GainEnvelope : ICubeEnvelope
{
    private const int MostKeptSums = 24_000_000;

    private readonly GainClass[] classes;
    private readonly AliasTable classTable;

    // The heaviest classes keep their sums for the usual sizes. Any other are computed again, to the same bits.
    private readonly double[][] keptSums;

    public GainEnvelope(GainClass[] classes, int termCount)
    {
        this.classes = classes;
        var logMasses = Array.ConvertAll(classes, of => of.LogMass);
        LogMass = LogSumExp(logMasses);
        classTable = new AliasTable(logMasses);
        ScratchLength = SymmetricSums.Length(termCount, termCount);

        keptSums = Array.ConvertAll(classes, _ => Array.Empty<double>());
        var room = MostKeptSums;
        foreach (var i in Enumerable.Range(0, classes.Length).Where(i => logMasses[i] > LogMass - 14).OrderBy(i => -logMasses[i]))
        {
            var usualSize = classes[i].SizeAt(0.99);
            var length = SymmetricSums.Length(classes[i].Terms.Length, usualSize);
            room -= length;
            if (room < 0)
                break;
            SymmetricSums.Fill(classes[i].Odds, usualSize, keptSums[i] = new double[length], logTotals: []);
        }
    }

    public double LogMass { get; }

    public int ScratchLength { get; }

    public IEnumerable<(Cube Cube, double LogMass)> Classes => classes.Select(of => (of.Bound.Cube, of.LogMass));

    public static GainEnvelope Read(BinaryReader reader, SubsetWeights weights, FullFit fit, CancellationToken cancellation)
    {
        var scratch = new double[SymmetricSums.Length(weights.TermCount, weights.TermCount)];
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

    [MethodImpl(Kernel)]
    public double Draw(ref ScalarStream stream, Span<double> scratch, out TermSet subset)
    {
        var index = classTable.Pick(stream.Uniform());
        var of = classes[index];
        var chosen = of.SizeAt(stream.Uniform());
        if (keptSums[index].Length >= SymmetricSums.Length(of.Terms.Length, chosen))
            return of.Draw(chosen, keptSums[index], ref stream, out subset);

        SymmetricSums.Fill(of.Odds, chosen, scratch, logTotals: []);
        return of.Draw(chosen, scratch, ref stream, out subset);
    }
}
