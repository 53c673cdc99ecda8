using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;

namespace ClassCoupler.Functions.Jobs;

// What a job's orchestrations and activities tell each other: names and counts, never data.

/// <param name="Job">The job's <see cref="JobKey.Name"/>.</param>
/// <param name="Split">Null until the job has been cut into parts.</param>
/// <param name="Tally">Of the rounds before this one.</param>
internal sealed record JobRound(string Job, JobSplit? Split, Tally Tally);

internal sealed record JobSplit(int Total, int PerPart, Round Parts)
{
    public JobPart Part(string job, int index) =>
        new(job, index, (index * PerPart) + 1, Math.Min(PerPart, Total - (index * PerPart)));
}

/// <param name="Job">The job's <see cref="JobKey.Name"/>.</param>
/// <param name="Index">The part's place in the job, from 0.</param>
/// <param name="FirstNumber">The number in the id of its first experiment.</param>
/// <param name="Count">How many experiments it has.</param>
internal sealed record JobPart(string Job, int Index, int FirstNumber, int Count)
{
    public string ToInstanceId() => $"{JobKey.Named(Job).PartInstancePrefix}{Index}";
}

/// <summary>What one activity does of a part: as many experiments as fit into a few seconds.</summary>
/// <param name="Part">The part.</param>
/// <param name="Skip">How many of its experiments have their rows already.</param>
/// <param name="Awaited">The next one's run, if that was large and its orchestration is over.</param>
internal sealed record Slice(JobPart Part, int Skip, RunKey? Awaited);

/// <param name="Tally">Of the experiments that got their rows.</param>
/// <param name="Large">The next experiment, if it needs an orchestration of its own.</param>
internal sealed record SliceEnd(Tally Tally, RunRound? Large);

/// <summary>A job's custom status.</summary>
internal sealed record JobProgress(int Total, Tally Tally);
