using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions;

/// <summary>Everything that the app logs. Ids, counts and codes only: a failure's message may quote the user's data.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Experiment {ExperimentId} accepted: {Draws} draws in {Batches} batches.")]
    public static partial void Accepted(this ILogger log, string experimentId, long draws, int batches);

    [LoggerMessage(2, LogLevel.Information, "Experiment {ExperimentId} drew batch {Batch}.")]
    public static partial void Drew(this ILogger log, string experimentId, int batch);

    [LoggerMessage(3, LogLevel.Information, "Experiment {ExperimentId} ended: {Outcome}.")]
    public static partial void Ended(this ILogger log, string experimentId, string outcome);

    [LoggerMessage(4, LogLevel.Information, "Experiment {ExperimentId} deleted.")]
    public static partial void Deleted(this ILogger log, string experimentId);

    [LoggerMessage(5, LogLevel.Warning, "Experiment {ExperimentId} was accepted but never started. Starting it now.")]
    public static partial void Repairing(this ILogger log, string experimentId);

    [LoggerMessage(6, LogLevel.Error, "An unexpected error in the work on {ExperimentId}.")]
    public static partial void Crashed(this ILogger log, Exception error, string experimentId);

    [LoggerMessage(7, LogLevel.Information, "Job {JobId} accepted.")]
    public static partial void JobAccepted(this ILogger log, string jobId);

    [LoggerMessage(8, LogLevel.Information, "Job {JobId} was delivered again, and runs only once.")]
    public static partial void JobRepeated(this ILogger log, string jobId);

    [LoggerMessage(9, LogLevel.Information, "Job {JobId} ran its experiments {First} to {Last} in one activity.")]
    public static partial void RanSlice(this ILogger log, string jobId, int first, int last);

    [LoggerMessage(10, LogLevel.Information, "Job {JobId} ended: {Outcome}.")]
    public static partial void JobEnded(this ILogger log, string jobId, string outcome);

    [LoggerMessage(11, LogLevel.Error, "A job message was moved to the poison queue as message {MessageId}: {Cause}")]
    public static partial void Poisoned(this ILogger log, string messageId, string cause);

    [LoggerMessage(12, LogLevel.Information, "Experiment {ExperimentId} broke off a step.")]
    public static partial void Stopped(this ILogger log, string experimentId);

    [LoggerMessage(13, LogLevel.Information, "Experiment {ExperimentId} is being set up.")]
    public static partial void SettingUp(this ILogger log, string experimentId);

    [LoggerMessage(14, LogLevel.Error, "An unexpected error in the work on job {JobId}.")]
    public static partial void JobCrashed(this ILogger log, Exception error, string jobId);

    [LoggerMessage(15, LogLevel.Information, "Job {JobId} deleted.")]
    public static partial void JobDeleted(this ILogger log, string jobId);

    [LoggerMessage(16, LogLevel.Error, "Experiment {ExperimentId} has a damaged file in storage: {File}.")]
    public static partial void Damaged(this ILogger log, Exception? cause, string experimentId, string file);

    [LoggerMessage(17, LogLevel.Warning, "Storage cannot be used just now: {Cause}")]
    public static partial void Unavailable(this ILogger log, string cause);

    [LoggerMessage(18, LogLevel.Warning, "A call of {Function} was put off: {Reason}")]
    public static partial void PutOff(this ILogger log, string function, string reason);

    [LoggerMessage(19, LogLevel.Warning, "A call of {Function} was broken off after {Deadline}, ahead of the host's timeout.")]
    public static partial void BrokeOff(this ILogger log, string function, TimeSpan deadline);

    [LoggerMessage(20, LogLevel.Information, "Experiment {ExperimentId} set up part {Part}.")]
    public static partial void SetUpPart(this ILogger log, string experimentId, int part);
}
