using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// What is proven of the subsets of one class: ρ ≥ <paramref name="LeastResidual"/>, and
/// ρ ≥ <paramref name="LeastResidual"/> − <paramref name="Allowance"/> + the gains of the free terms that are left out.
/// </summary>
/// <param name="Cube">The class.</param>
/// <param name="LeastResidual">Of the fit with all free terms.</param>
/// <param name="Allowance">What the second bound gives up for treating the terms apart.</param>
/// <param name="Gains">For each free term, in rising order.</param>
/// <param name="Slope">Of the line in ρ that is to bound log BF. Any positive value is valid.</param>
/// <param name="ColumnSlope">Of the same line in the number of columns. Any value from 0 up is valid.</param>
internal sealed record GainBound(Cube Cube, double LeastResidual, double Allowance, float[] Gains, double Slope, double ColumnSlope)
{
    public static GainBound Read(BinaryReader reader)
    {
        var cube = new Cube(TermSet.Read(reader), TermSet.Read(reader));
        var gains = new float[cube.Free.Count];
        for (var i = 0; i < gains.Length; i++)
            gains[i] = reader.ReadSingle();
        return new GainBound(cube, reader.ReadDouble(), reader.ReadDouble(), gains, reader.ReadDouble(), reader.ReadDouble());
    }

    public void WriteTo(BinaryWriter writer)
    {
        Cube.In.WriteTo(writer);
        Cube.Free.WriteTo(writer);
        foreach (var gain in Gains)
            writer.Write(gain);
        foreach (var number in (ReadOnlySpan<double>)[LeastResidual, Allowance, Slope, ColumnSlope])
            writer.Write(number);
    }
}
