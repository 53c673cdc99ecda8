namespace ClassCoupler.Coupling;

/// <summary>A model's candidates as the coupler takes them, and the way back to parameters. Serves one thread.</summary>
internal interface ICandidates : IClassModel
{
    /// <summary>A nominal cost that sizes pilots and batches. It is never measured, so that plans can be repeated.</summary>
    double NanosecondsPerStep { get; }

    /// <summary>The log of the mean weight of each class of the coupler, for estimating the cost.</summary>
    IReadOnlyList<double> LogMeanWeights { get; }

    /// <summary>
    /// Begins a chunk. A model with one class may mark the draws where a cheap lower bound on the weight at step 1
    /// already shows that the class moves whole.
    /// </summary>
    void Begin(Deviates deviates, DrawChunk chunk, Span<bool> movesWhole) => movesWhole.Clear();

    /// <summary>Ends it: fills in the classes and parameters of the candidates that survived.</summary>
    void Realise(Deviates deviates, DrawChunk chunk);
}
