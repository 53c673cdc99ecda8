using Azure;

namespace ClassCoupler.Functions.Storage;

/// <summary>How many of a job's experiments have ended, and how. A canceled one counts as failed.</summary>
internal sealed record Tally(int Succeeded, int Failed)
{
    public static Tally None { get; } = new(0, 0);

    public int Count => Succeeded + Failed;

    public static Tally operator +(Tally a, Tally b) => new(a.Succeeded + b.Succeeded, a.Failed + b.Failed);

    public static Tally From(IDictionary<string, string> metadata) =>
        new((int)metadata.GetNumber("succeeded"), (int)metadata.GetNumber("failed"));

    public Dictionary<string, string> AddedTo(Dictionary<string, string> metadata) =>
        new(metadata) { ["succeeded"] = Metadata.Number(Succeeded), ["failed"] = Metadata.Number(Failed) };
}

/// <summary>
/// One life of a job's id, so that a job never meets the history, rows or experiments of an earlier one. The first release stored
/// jobs without a token.
/// </summary>
internal sealed record JobKey(string Id, string Token)
{
    /// <summary>As it stands in orchestration messages, and in the records of the job's experiments.</summary>
    public string Name => Token.Length == 0 ? Id : $"{Id}:{Token}";

    /// <summary>No experiment's id has a dot, so a job and an experiment can share an id.</summary>
    public string InstanceId => $"job.{Name}";

    /// <summary>What the instance ids of its parts begin with.</summary>
    public string PartInstancePrefix => $"{InstanceId}.";

    public string Folder => Token.Length == 0 ? $"{Id}/" : $"{Id}/{Token}/";

    public static JobKey New(string id) => new(id, Guid.NewGuid().ToString("N"));

    public static JobKey Named(string name) => name.Split(':') is [var id, var token] ? new(id, token) : new(name, "");
}

/// <summary>
/// The metadata of a job's <c>message.json</c>. Until the job has ended, its counts are the orchestration's to tell.
/// </summary>
internal sealed record JobRecord(JobKey Key)
{
    public State State { get; init; }

    public Failure? Failure { get; init; }

    public int Total { get; init; }

    public Tally Tally { get; init; } = Tally.None;

    /// <summary>True if what was sent is not a message but the file of requests itself.</summary>
    public bool IsRequestFile { get; init; }

    public ETag Version { get; init; }

    public DateTimeOffset CreatedOn { get; init; }

    public string Id => Key.Id;

    public static JobRecord From(string id, IDictionary<string, string> metadata, ETag version, DateTimeOffset createdOn) =>
        new(new JobKey(id, metadata.Find("run") ?? ""))
        {
            State = metadata.GetState(),
            Failure = metadata.GetFailure(),
            Total = (int)metadata.GetNumber("total"),
            Tally = Tally.From(metadata),
            IsRequestFile = metadata.GetNumber("requestfile") == 1,
            Version = version,
            CreatedOn = createdOn,
        };

    public Dictionary<string, string> ToMetadata()
    {
        var metadata = Tally.AddedTo(Metadata.Of(State, Failure));
        metadata["format"] = "1";
        metadata["total"] = Metadata.Number(Total);
        if (Key.Token.Length > 0)
            metadata["run"] = Key.Token;
        if (IsRequestFile)
            metadata["requestfile"] = "1";
        return metadata;
    }
}
