namespace ClassCoupler.Streams;

/// <summary>A sequence of deviates that belongs to one slot of one time step of one draw.</summary>
internal struct ScalarStream(ulong key, uint step, uint draw, uint slot)
{
    private uint position;
    private ulong spare;
    private bool hasSpare;

    public ulong Bits()
    {
        hasSpare = !hasSpare;
        if (!hasSpare)
            return spare;

        (var first, spare) = Philox.Bits(key, step, draw, position++, slot);
        return first;
    }

    public double Uniform() => Philox.Uniform(Bits());

    public double Exponential() => -Math.Log(Uniform());

    public double Normal() => Math.Sqrt(2 * Exponential()) * Math.Cos(Math.PI * Uniform());

    /// <summary>Marsaglia and Tsang's method (2000), for a shape of at least 1.</summary>
    public double Gamma(double shape)
    {
        var d = shape - 1 / 3d;
        while (true)
        {
            var x = Normal();
            var root = 1 + x / Math.Sqrt(9 * d);
            var v = root * root * root;
            if (v > 0 && -Exponential() < 0.5 * x * x + d * (1 - v + Math.Log(v)))
                return d * v;
        }
    }
}
