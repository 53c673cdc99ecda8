using System.Text.Encodings.Web;
using System.Text.Json;
using Azure;
using ClassCoupler.Runs;

namespace ClassCoupler.Functions.Storage;

/// <summary>
/// One life of an id. The token tells it from an earlier one that was deleted, whose batches may still be about.
/// </summary>
internal sealed record RunKey(string Id, string Token)
{
    public static RunKey New(string id) => new(id, Guid.NewGuid().ToString("N"));

    /// <summary>The experiment that an orchestration's instance belongs to.</summary>
    public static string IdIn(string instanceId) => instanceId.Split(':')[0];

    public string ToInstanceId() => $"{Id}:{Token}";

    public string ToReportInstanceId() => $"{ToInstanceId()}:report";
}

/// <summary>
/// All that is known of an experiment besides its files. It is the metadata of <c>request.json</c>, so that the id, the
/// request and the plan are claimed in one write, and every change of state is a compare-and-swap.
/// </summary>
internal sealed record ExperimentRecord(RunKey Run)
{
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public State State { get; init; }

    public Failure? Failure { get; init; }

    /// <summary>0 for a request of a job that was refused.</summary>
    public long Draws { get; init; }

    /// <summary>0 until a set-up that takes seconds has been done.</summary>
    public long DrawsPerBatch { get; init; }

    public bool KeepsDraws { get; init; }

    public bool SeedWasGiven { get; init; }

    public int SamplerVersion { get; init; }

    /// <summary>The table's warnings, where a record holds them here and not in its request's <c>notes</c>.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The <see cref="JobKey.Name"/> of the job that runs this experiment, if it came in one.</summary>
    public string? Job { get; init; }

    public ETag Version { get; init; }

    public DateTimeOffset CreatedOn { get; init; }

    public string Id => Run.Id;

    public BatchPlan Plan => new(Draws, DrawsPerBatch);

    /// <summary>0 while there is no plan yet.</summary>
    public int Batches => DrawsPerBatch == 0 ? 0 : Plan.Count;

    public bool HasResult => State == State.Succeeded || (State == State.Failed && Failure!.LeavesResult());

    /// <summary>True for a request that was put there without its metadata, as when a folder is restored from a copy.</summary>
    public bool IsBare => Run.Token.Length == 0;

    public static ExperimentRecord From(
        string id, IDictionary<string, string> metadata, ETag version, DateTimeOffset createdOn) =>
        new(new RunKey(id, metadata.Find("run") ?? ""))
        {
            State = metadata.GetState(),
            Failure = metadata.GetFailure(),
            Draws = metadata.GetNumber("draws"),
            DrawsPerBatch = metadata.GetNumber("drawsperbatch"),
            KeepsDraws = metadata.GetNumber("keepsdraws") == 1,
            SeedWasGiven = metadata.GetNumber("seedwasgiven") == 1,
            SamplerVersion = (int)metadata.GetNumber("sampler"),
            Warnings = metadata.Find("warnings") is { } warnings
                ? JsonSerializer.Deserialize<string[]>(Metadata.Decode(warnings))!
                : [],
            Job = metadata.Find("job"),
            Version = version,
            CreatedOn = createdOn,
        };

    public Dictionary<string, string> ToMetadata()
    {
        var metadata = Metadata.Of(State, Failure);
        metadata["format"] = "1";
        metadata["run"] = Run.Token;
        metadata["draws"] = Metadata.Number(Draws);
        metadata["drawsperbatch"] = Metadata.Number(DrawsPerBatch);
        metadata["keepsdraws"] = KeepsDraws ? "1" : "0";
        metadata["seedwasgiven"] = SeedWasGiven ? "1" : "0";
        metadata["sampler"] = Metadata.Number(SamplerVersion);
        if (Warnings.Count > 0)
            metadata["warnings"] = Convert.ToBase64String(JsonSerializer.SerializeToUtf8Bytes(Warnings, Compact));
        if (Job is not null)
            metadata["job"] = Job;
        return metadata;
    }
}
