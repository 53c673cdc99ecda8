namespace ClassCoupler.Models.Groups.Normal;

/// <summary>All that the normal likelihood needs of a group.</summary>
internal readonly record struct Sample(double N, double Mean, double Sd)
{
    /// <summary>The sum of squares about the mean.</summary>
    public double Squares => (N - 1) * Sd * Sd;

    /// <summary>Works on scaled distances from a first estimate, so neither a far origin nor a tiny scale costs digits.</summary>
    public static Sample Of(ReadOnlySpan<double> values)
    {
        double origin = values[0], largest = 0, total = 0;
        foreach (var value in values)
        {
            total += value - origin;
            largest = Math.Max(largest, Math.Abs(value - origin));
        }

        if (largest == 0)
            return new Sample(values.Length, origin, 0);

        var centre = origin + total / values.Length;
        double sum = 0, squares = 0;
        foreach (var value in values)
        {
            sum += value - centre;
            squares += Square((value - centre) / largest);
        }

        var variance = (squares - Square(sum / largest) / values.Length) / (values.Length - 1);
        return new Sample(values.Length, centre + sum / values.Length, largest * Math.Sqrt(variance));
    }

    public Group ToGroup(string? name) => N == 1
        ? Group.OfTotals(name, new("n", N), new("mean", Mean))
        : Group.OfTotals(name, new("n", N), new("mean", Mean), new("sd", Sd));
}

/// <summary>Groups taken together. Their mean is kept in two parts, so that distances from it lose no digits.</summary>
/// <param name="Size">The sum of the groups' weights.</param>
/// <param name="Anchor">The heaviest group's mean.</param>
/// <param name="Offset">The weighted mean less the anchor.</param>
/// <param name="Between">The weighted sum of squares of the groups' means about it.</param>
internal readonly record struct Pool(double Size, double Anchor, double Offset, double Between)
{
    /// <summary>Weighs each group by its <see cref="Sample.N"/>.</summary>
    public static Pool Of(ReadOnlySpan<Sample> samples, ReadOnlySpan<int> groups)
    {
        var heaviest = samples[groups[0]];
        foreach (var group in groups)
            heaviest = samples[group].N > heaviest.N ? samples[group] : heaviest;

        double size = 0, offset = 0, between = 0;
        foreach (var group in groups)
            size += samples[group].N;
        foreach (var group in groups)
            offset += samples[group].N / size * (samples[group].Mean - heaviest.Mean);
        foreach (var group in groups)
            between += samples[group].N * Square(samples[group].Mean - heaviest.Mean - offset);
        return new Pool(size, heaviest.Mean, offset, between);
    }

    public static Pool[] OfBlocks(Sample[] samples, Partition partition) =>
        Array.ConvertAll(partition.Blocks, groups => Of(samples, groups));

    /// <summary>What a class adds to the sum of squares within the groups, at its best means.</summary>
    public static double Misfit(Sample[] samples, Partition partition, double nullValue) => partition.Blocks.Length == 0
        ? samples[0].N * Square(samples[0].Mean - nullValue)
        : OfBlocks(samples, partition).Sum(pool => pool.Between);

    public double DistanceFrom(double value) => Anchor - value + Offset;
}
