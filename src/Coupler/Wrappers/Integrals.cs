using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ClassCoupler.Questions;

namespace ClassCoupler.Wrappers;

/// <summary>Many questions to integrate, cut into parts that threads or a service's activities can take in any order.</summary>
/// <param name="questions">Null where there is nothing to do.</param>
/// <param name="integrate">Gives what is kept of the question at an index.</param>
/// <param name="json">How a part is saved.</param>
internal sealed class Integrals<T>(
    IReadOnlyList<IQuestion?> questions, Func<int, CancellationToken, T> integrate, Func<JsonTypeInfo<T[]>> json) : ISetUpParts
{
    private readonly int weightOfEach = Workload.WeightOfEach(questions);

    public SetUpTime Time => Workload.TimeOf((long)questions.Count * weightOfEach);

    public int Count => (questions.Count + PerPart - 1) / PerPart;

    private int PerPart => Workload.WeightOfAPart / weightOfEach;

    public byte[] Do(int part, CancellationToken cancellation) =>
        Save(Compute(part * PerPart, Math.Min(PerPart, questions.Count - part * PerPart), new SetUp(cancellation)));

    public T[] All(SetUp setUp) => setUp.Saved is { IsEmpty: false } saved ? Restore(saved.Span) : Compute(0, questions.Count, setUp);

    /// <summary>One line of JSON, so that parts can simply be joined. Doubles read back exactly.</summary>
    public byte[] Save(T[] outcomes) => [.. JsonSerializer.SerializeToUtf8Bytes(outcomes, json()), (byte)'\n'];

    private T[] Restore(ReadOnlySpan<byte> saved)
    {
        List<T> outcomes = [];
        foreach (var line in saved[..^1].Split((byte)'\n'))
            outcomes.AddRange(JsonSerializer.Deserialize(saved[line], json()) ?? []);
        return outcomes.Count == questions.Count
            ? [.. outcomes]
            : throw new SamplingException(Invariant($"The saved set-up has {outcomes.Count:N0} integrals, not {questions.Count:N0}."));
    }

    private T[] Compute(int first, int count, SetUp setUp)
    {
        var outcomes = new T[count];
        var progress = new Lock();
        var done = 0;
        setUp.ForEach(count, i =>
        {
            outcomes[i] = integrate(first + i, setUp.Cancellation);
            lock (progress)
                setUp.OnProgress?.Invoke((double)++done / count);
        });
        return outcomes;
    }
}
