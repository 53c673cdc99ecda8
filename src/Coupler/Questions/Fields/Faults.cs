namespace ClassCoupler.Questions.Fields;

/// <summary>Collects what is wrong with a request, so that one refusal can name it all.</summary>
internal sealed class Faults
{
    private const int MostListed = 50;

    private readonly List<Fault> listed = [];
    private string code = RefusalException.Invalid;

    public int Count { get; private set; }

    /// <summary>The first of them.</summary>
    public IReadOnlyList<Fault> Listed => listed;

    public void Add(Fault fault)
    {
        if (++Count <= MostListed)
            listed.Add(fault);
    }

    public void AddOverLimit(Fault fault)
    {
        code = RefusalException.OverLimit;
        Add(fault);
    }

    public void AddAll(RefusalException refusal)
    {
        if (refusal.Code != RefusalException.Invalid)
            code = refusal.Code;
        foreach (var fault in refusal.Faults)
            Add(fault);
    }

    public RefusalException ToRefusal() =>
        new(code, Count > MostListed ? [.. listed, new Fault("", $"… and {Count - MostListed:N0} more.")] : listed);
}
