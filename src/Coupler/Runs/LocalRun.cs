using System.Runtime.ExceptionServices;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>One thread's store for a batch's draws, which it gives up when the batch's turn comes.</summary>
internal interface IBatchBuffer : IDrawSink
{
    /// <summary>Called for one batch at a time, in draw order.</summary>
    void Flush();
}

/// <summary>Runs an experiment's batches on threads of this process, in memory that does not grow with the draws.</summary>
internal sealed class LocalRun(Experiment experiment)
{
    private static readonly TimeSpan BatchDuration = TimeSpan.FromMilliseconds(20);

    private readonly object turn = new();
    private int taken, flushed;
    private long drawn;
    private Exception? failure;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Makes a buffer for each thread, if the draws are wanted.</summary>
    public Func<IBatchBuffer>? NewBuffer { get; init; }

    /// <summary>Gets the number of draws made so far, from one thread at a time.</summary>
    public Action<long>? OnProgress { get; init; }

    /// <exception cref="SamplingException">The run has failed as a whole.</exception>
    public Result Run(CancellationToken cancellation = default)
    {
        var plan = experiment.Plan(BatchDuration, maxDrawsPerBatch: NewBuffer is null ? 1 << 16 : 1 << 12);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var summaries = new Summary?[Math.Min(Threads, plan.Count)];
        var others = new Thread[summaries.Length - 1];
        for (var i = 0; i < others.Length; i++)
        {
            var index = i + 1;
            others[i] = new Thread(() => summaries[index] = Work(plan, stop)) { IsBackground = true };
            others[i].Start();
        }

        summaries[0] = Work(plan, stop);
        Array.ForEach(others, thread => thread.Join());
        cancellation.ThrowIfCancellationRequested();
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
        return experiment.Conclude(summaries.OfType<Summary>().Aggregate((all, next) => all.Merge(next)), cancellation);
    }

    private Summary? Work(BatchPlan plan, CancellationTokenSource stop)
    {
        Summary? summary = null;
        try
        {
            var worker = experiment.NewWorker();
            var buffer = NewBuffer?.Invoke();
            for (var batch = TakeBatch(); batch < plan.Count; batch = TakeBatch())
            {
                summary = worker.Draw(plan[batch], buffer, stop.Token);
                Finish(batch, plan[batch].Count, buffer);
            }
        }
        catch (Exception error)
        {
            lock (turn)
            {
                failure ??= error;
                Monitor.PulseAll(turn);
            }

            stop.Cancel();
        }

        return summary;
    }

    private int TakeBatch() => Interlocked.Increment(ref taken) - 1;

    private void Finish(int batch, long draws, IBatchBuffer? buffer)
    {
        // Draws are handed over in their order. Summaries alone merge in any.
        bool MustWait() => buffer is not null && flushed != batch && failure is null;

        lock (turn)
        {
            while (MustWait())
                Monitor.Wait(turn);
            if (failure is not null)
                throw new OperationCanceledException();

            buffer?.Flush();
            flushed++;
            drawn += draws;
            OnProgress?.Invoke(drawn);
            Monitor.PulseAll(turn);
        }
    }
}
