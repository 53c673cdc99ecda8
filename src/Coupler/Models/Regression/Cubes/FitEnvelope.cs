using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Candidates under the first bound: a shape by its mass, then one of its classes, how many of the free terms, and that
/// many of them, uniformly.
/// </summary>
internal sealed class FitEnvelope : ICubeEnvelope
{
    private const int MostBytes = 256 << 20;

    private readonly FitHeights heights;
    private readonly SplitTree tree;
    private readonly Family[] families;
    private readonly AliasTable familyTable;

    // Each class's two sets, in as few words as the terms need, family by family.
    private readonly ulong[] sets;
    private readonly int wordCount, termCount;

    // For each family, the running shares of its mass as more of the free terms are chosen.
    private readonly double[] cumulative;

    public FitEnvelope(SubsetWeights weights, FullFit fit, FitHeights heights, SplitTree tree)
    {
        this.heights = heights;
        this.tree = tree;
        termCount = fit.Terms.Length;
        wordCount = WordsFor(termCount);

        var familyOf = new List<int>(tree.ClassCount);
        families = CountFamilies(weights.Design, familyOf);
        cumulative = new double[families.Sum(family => family.Shape.FreeCount + 1)];
        var logMasses = new double[families.Length];
        int classes = 0, shares = 0;
        for (var i = 0; i < families.Length; i++)
        {
            ref var family = ref families[i];
            family.FirstClass = classes;
            family.FirstShare = shares;
            classes += family.ClassCount;
            shares += family.Shape.FreeCount + 1;
            logMasses[i] = Math.Log(family.ClassCount) + Accumulate(family);
        }

        LogMass = LogSumExp(logMasses);
        familyTable = new AliasTable(logMasses);
        sets = new ulong[2 * wordCount * classes];
        var next = Array.ConvertAll(families, family => family.FirstClass);
        var index = 0;
        tree.Walk(weights.Design, (in cube, in _) => Store(next[familyOf[index++]]++, cube));
    }

    public double LogMass { get; }

    public IEnumerable<(Cube Cube, double LogMass)> Classes
    {
        get
        {
            foreach (var family in families)
            {
                var logMass = heights.LogMass(family.Shape);
                for (var i = 0; i < family.ClassCount; i++)
                    yield return (CubeAt(family.FirstClass + i), logMass);
            }
        }
    }

    public static int MostClasses(int termCount) => MostBytes / (2 * sizeof(ulong) * WordsFor(termCount));

    public double LogHeight(int index, TermSet subset)
    {
        var shape = Array.FindLast(families, family => family.FirstClass <= index).Shape;
        return heights.LogHeight(shape, subset.Count - shape.Size);
    }

    [MethodImpl(Kernel)]
    public double Draw(ref ScalarStream stream, Span<double> scratch, out TermSet subset)
    {
        ref readonly var family = ref families[familyTable.Pick(stream.Uniform())];
        var cube = CubeAt(family.FirstClass + (int)(stream.Uniform() * family.ClassCount));
        var chosen = SizeShares.Pick(cumulative.AsSpan(family.FirstShare), stream.Uniform());

        subset = cube.In;
        var free = cube.Free.List(stackalloc int[termCount]);
        for (var left = free.Length; left > free.Length - chosen; left--)
        {
            var pick = (int)(stream.Uniform() * left);
            subset.Add(free[pick]);
            free[pick] = free[left - 1];
        }

        return heights.LogHeight(family.Shape, chosen);
    }

    public void WriteTo(BinaryWriter writer) => tree.WriteTo(writer);

    private static int WordsFor(int termCount) => (termCount + 63) / 64;

    private Family[] CountFamilies(Design design, List<int> familyOf)
    {
        List<Family> found = [];
        Dictionary<long, int> places = [];
        tree.Walk(design, [MethodImpl(Kernel)] (in Cube _, in CubeShape shape) =>
        {
            ref var place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, shape.Key, out var isKnown);
            if (!isKnown)
            {
                place = found.Count;
                found.Add(new Family { Shape = shape });
            }

            CollectionsMarshal.AsSpan(found)[place].ClassCount++;
            familyOf.Add(place);
        });
        return [.. found];
    }

    /// <summary>Fills in the family's running shares, and returns the log mass of each of its classes.</summary>
    [MethodImpl(Kernel)]
    private double Accumulate(in Family family)
    {
        var shares = heights.LogMassesBySize(family.Shape, cumulative.AsSpan(family.FirstShare, family.Shape.FreeCount + 1));
        return SizeShares.Accumulate(shares);
    }

    [MethodImpl(Inline)]
    private Cube CubeAt(int index) => new(
        new TermSet(sets.AsSpan(2 * index * wordCount, wordCount)), new TermSet(sets.AsSpan((2 * index + 1) * wordCount, wordCount)));

    [MethodImpl(Kernel)]
    private void Store(int index, in Cube cube)
    {
        cube.In.CopyTo(sets.AsSpan(2 * index * wordCount, wordCount));
        cube.Free.CopyTo(sets.AsSpan((2 * index + 1) * wordCount, wordCount));
    }

    /// <summary>The classes of one shape.</summary>
    private record struct Family(CubeShape Shape, int ClassCount, int FirstClass, int FirstShare);
}
