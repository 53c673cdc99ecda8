using ClassCoupler.Functions.Storage;
using ClassCoupler.Questions;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions;

/// <summary>
/// Why an experiment or a job failed: a stable code for programs, and a message that may quote the user's data.
/// </summary>
internal sealed record Failure(string Code, string Message)
{
    private const string CheckFailedCode = "check-failed";

    public static Failure Interrupted { get; } = new(
        "interrupted",
        "The work was given up, because storage or the workers kept failing or an operator stopped it. Submit it again under a new id.");

    public static Failure CheckFailed { get; } = new(CheckFailedCode, Check.Failure);

    public static Failure Internal { get; } = new(
        "internal-error", "The service met an error of its own. Its log has the details.");

    /// <summary>A failed check is the one failure that leaves its result and draws to be read.</summary>
    public bool LeavesResult() => Code == CheckFailedCode;

    public static Failure From(RefusalException refusal) => new(refusal.Code, refusal.Message);

    /// <summary>For a fault that no retry would mend. One that is not the request's doing goes to the log.</summary>
    public static Failure From(Exception error, string id, ILogger log)
    {
        switch (error)
        {
            case RefusalException refusal:
                return From(refusal);
            case SamplingException:
                return new("sampling-failed", error.Message);
            case DamagedFileException damaged:
                log.Damaged(damaged.InnerException, id, damaged.File);
                return new("damaged-file", damaged.Message);
            default:
                log.Crashed(error, id);
                return Internal;
        }
    }
}
