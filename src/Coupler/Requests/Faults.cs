namespace ClassCoupler.Requests;

/// <summary>Collects what is wrong with a request, so that one refusal can name it all.</summary>
internal sealed class Faults
{
    private const int MostListed = 50;

    private readonly List<Fault> listed = [];
    private string code = RefusalException.Invalid;

    public int Count { get; private set; }

    public void Add(string path, string message)
    {
        if (++Count <= MostListed)
            listed.Add(new Fault(path, message));
    }

    public void AddOverLimit(string path, string message)
    {
        code = RefusalException.OverLimit;
        Add(path, message);
    }

    public RefusalException ToRefusal() =>
        new(code, Count > MostListed ? [.. listed, new Fault("", Invariant($"… and {Count - MostListed:N0} more."))] : listed);
}
