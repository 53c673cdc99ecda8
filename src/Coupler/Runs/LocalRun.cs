using System.Runtime.ExceptionServices;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>A store for a batch's draws, which it gives up when the batch's turn comes. It then serves another batch.</summary>
internal interface IBatchBuffer : IDrawSink
{
    /// <summary>Called for one batch at a time, in draw order.</summary>
    void Flush();
}

/// <summary>Runs an experiment's batches on threads of this process, in memory that does not grow with the draws.</summary>
internal sealed class LocalRun(Experiment experiment)
{
    // One being filled, and room for a thread to run ahead of a slower one.
    private const int BuffersPerThread = 3;

    private static readonly TimeSpan BatchDuration = TimeSpan.FromMilliseconds(20);

    private readonly object gate = new();
    private readonly Dictionary<int, Batch> waiting = [];
    private readonly Stack<IBatchBuffer?> spare = [];
    private int taken, flushed;
    private long drawn;
    private Exception? failure;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Makes a few buffers for each thread, if the draws are wanted.</summary>
    public Func<IBatchBuffer>? NewBuffer { get; init; }

    /// <summary>Gets the number of draws made so far, from one thread at a time.</summary>
    public Action<long>? OnProgress { get; init; }

    /// <exception cref="SamplingException">The run has failed as a whole.</exception>
    public Result Run(CancellationToken cancellation = default)
    {
        var plan = experiment.Plan(BatchDuration, maxDrawsPerBatch: NewBuffer is null ? 1 << 14 : 1 << 12);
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
            while (Take(plan) is { } batch)
            {
                summary = worker.Draw(batch.Range, batch.Buffer, stop.Token);

                // The thread that completes the batch which is due also flushes those that have been waiting for it.
                for (var due = HandIn(batch); due is not null; due = Retire(due))
                    due.Buffer?.Flush();
            }
        }
        catch (Exception error)
        {
            lock (gate)
            {
                failure ??= error;
                Monitor.PulseAll(gate);
            }

            stop.Cancel();
        }

        return summary;
    }

    /// <returns>Null if all batches are taken, or the run has failed.</returns>
    private Batch? Take(BatchPlan plan)
    {
        lock (gate)
        {
            while (NewBuffer is not null && taken - flushed >= BuffersPerThread * Threads && failure is null)
                Monitor.Wait(gate);
            if (taken == plan.Count || failure is not null)
                return null;

            var index = taken++;
            return new Batch(index, plan[index], spare.TryPop(out var buffer) ? buffer : NewBuffer?.Invoke());
        }
    }

    /// <returns>The batch if it is due. Otherwise it waits for its turn, and its thread goes on drawing.</returns>
    private Batch? HandIn(Batch batch)
    {
        lock (gate)
        {
            drawn += batch.Range.Count;
            OnProgress?.Invoke(drawn);
            if (batch.Index == flushed)
                return batch;

            waiting.Add(batch.Index, batch);
            return null;
        }
    }

    /// <returns>The batch after the one that was flushed, if it is waiting.</returns>
    private Batch? Retire(Batch batch)
    {
        lock (gate)
        {
            flushed++;
            spare.Push(batch.Buffer);
            Monitor.PulseAll(gate);
            return waiting.Remove(flushed, out var next) ? next : null;
        }
    }

    private sealed record Batch(int Index, DrawRange Range, IBatchBuffer? Buffer);
}
