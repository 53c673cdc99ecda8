namespace ClassCoupler.Coupling;

/// <summary>A candidate, which the states with a log weight of at most <paramref name="Threshold"/> accept.</summary>
internal readonly record struct Offer(Candidate Candidate, double LogWeight, double Threshold);

/// <summary>The offers of several time steps. Each table has a row for each class and a column for each step.</summary>
internal readonly struct Offers
{
    public Offers(int classCount, Routes routes)
    {
        LogWeights = Rows.Of(classCount);
        Thresholds = Rows.Of(classCount);
        Destinations = new int[classCount][];
        for (var i = 0; i < classCount; i++)
        {
            Destinations[i] = new int[Deviates.Capacity];
            Array.Fill(Destinations[i], routes.Choose(i, 0).To);
        }
    }

    /// <summary>log W of the class's own candidate.</summary>
    public double[][] LogWeights { get; }

    /// <summary>The class whose candidate the class is offered. Unless routes are random, it is set once and for all.</summary>
    public int[][] Destinations { get; }

    /// <summary>The threshold of that offer.</summary>
    public double[][] Thresholds { get; }
}
