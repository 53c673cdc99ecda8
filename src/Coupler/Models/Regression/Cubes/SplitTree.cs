using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// The splits of the first bound, in four bytes a class. A split is its term and the level of its "out" half, followed by
/// that half and then the "in" half. Whatever the splits, the leaves hold each subset once.
/// </summary>
internal sealed class SplitTree
{
    private const byte Leaf = byte.MaxValue;

    private readonly List<byte> bytes = [];

    public delegate void ClassVisitor(in Cube cube, in CubeShape shape);

    public int ClassCount { get; private set; }

    public static SplitTree Read(BinaryReader reader)
    {
        var tree = new SplitTree { ClassCount = reader.ReadInt32() };
        tree.bytes.AddRange(reader.ReadBytes(reader.ReadInt32()));
        return tree;
    }

    public void WriteTo(BinaryWriter writer)
    {
        writer.Write(ClassCount);
        writer.Write(bytes.Count);
        writer.Write(CollectionsMarshal.AsSpan(bytes));
    }

    [MethodImpl(Inline)]
    public void AddSplit(int term, int levelWithout)
    {
        bytes.Add((byte)term);
        bytes.Add((byte)levelWithout);
        bytes.Add((byte)(levelWithout >> 8));
    }

    [MethodImpl(Inline)]
    public void AddClass()
    {
        bytes.Add(Leaf);
        ClassCount++;
    }

    public void Walk(Design design, ClassVisitor visit)
    {
        var p = design.Free.Length;
        Walk(0, default, TermSet.All(p), new CubeShape(0, design.ForcedColumnCount, p, Level: 0), design.Free, visit);
    }

    /// <summary>Returns the position after the branch.</summary>
    [MethodImpl(Kernel)]
    private int Walk(int position, TermSet termsIn, TermSet free, CubeShape shape, TermColumns[] terms, ClassVisitor visit)
    {
        while (bytes[position] != Leaf)
        {
            int term = bytes[position], levelWithout = bytes[position + 1] | bytes[position + 2] << 8;
            free.Remove(term);
            shape = shape with { FreeCount = shape.FreeCount - 1 };
            position = Walk(position + 3, termsIn, free, shape with { Level = levelWithout }, terms, visit);
            termsIn.Add(term);
            shape = shape with { Size = shape.Size + 1, Columns = shape.Columns + terms[term].Width };
        }

        visit(new Cube(termsIn, free), shape);
        return position + 1;
    }
}
