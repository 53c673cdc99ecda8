using ClassCoupler.Numerics;

namespace ClassCoupler.Tests.Numerics;

public sealed class AliasTableTests
{
    [Theory]
    [InlineData(1d)]
    [InlineData(1d, 1d)]
    [InlineData(1d, 3d)]
    [InlineData(9d, 1d)]
    [InlineData(0d, 1d)]
    [InlineData(1d, 0d)]
    [InlineData(5d, 0d, 1e-3, 2d, 2d, 30d, 0.4)]
    public void Evenly_spread_uniforms_pick_in_proportion_to_mass(params double[] masses)
    {
        const int Count = 80_000;
        var table = new AliasTable([.. masses.Select(mass => Math.Log(mass) - 1e6)]);
        double[] uniforms = [Math.ScaleB(1, -53), .. Enumerable.Range(1, Count - 2).Select(i => (i + 0.5) / Count), Math.BitDecrement(1)];
        var inRow = new int[Count];
        table.Pick(uniforms, inRow);

        foreach (var picks in (int[][])[inRow, [.. uniforms.Select(table.Pick)]])
        {
            foreach (var (index, mass) in masses.Index())
                Assert.Equal(Count * mass / masses.Sum(), picks.Count(pick => pick == index), mass == 0 ? 0d : masses.Length);
        }
    }
}
