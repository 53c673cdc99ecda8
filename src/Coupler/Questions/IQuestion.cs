using System.Runtime.ExceptionServices;
using System.Text.Json;

namespace ClassCoupler.Questions;

/// <summary>Checked data with a likelihood, hypotheses and priors.</summary>
internal interface IQuestion
{
    /// <summary>How long <see cref="Integrate"/> takes, judged from sizes alone.</summary>
    SetUpTime SetUpTime => SetUpTime.Milliseconds;

    /// <summary>Where that work can be shared out.</summary>
    ISetUpParts? Parts => null;

    /// <summary>
    /// Writes its own fields into the open request, with the defaults filled in and the data as the numbers that are
    /// sampled from. They must read back as the same question.
    /// </summary>
    void WriteTo(Utf8JsonWriter request);

    /// <exception cref="RefusalException">The magnitudes cannot be handled, or the question is out of reach.</exception>
    IPosterior Integrate(SetUp setUp);

    /// <summary>The same question with the slab's spread multiplied by a factor, to show how much the answer depends on it.</summary>
    IQuestion WithSlabWidth(double factor);

    /// <summary>
    /// The reasons why this answer may mislead. Those that take the single values are in the reading's notes instead. As one
    /// of many tests, the answer has its evidence alone: no draws, and no parameters.
    /// </summary>
    IEnumerable<Caution> Cautions(Answer answer, CancellationToken cancellation) => [];
}

/// <summary>A set-up in pieces of about a second. Their bytes, joined in order, serve as <see cref="SetUp.Saved"/>.</summary>
internal interface ISetUpParts
{
    int Count { get; }

    byte[] Do(int part, CancellationToken cancellation);
}

internal enum SetUpTime
{
    Milliseconds,

    /// <summary>The report tries fewer widths of the slab.</summary>
    AboutASecond,

    /// <summary>The report tries no other width, and the service integrates once, in an activity, and stores the outcome.</summary>
    Seconds,
}

/// <summary>What a question is given while it integrates.</summary>
internal sealed record SetUp(CancellationToken Cancellation)
{
    /// <summary>How many it may use. No outcome depends on that.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Whether the Bayes factor is wanted only to be shown, so that its last digits need not be those of a run.</summary>
    public bool IsForShow { get; init; }

    /// <summary>Gets the share of the work that is done, from 0 to 1, as far as that can be told.</summary>
    public Action<double>? OnProgress { get; init; }

    /// <summary>What <see cref="IPosterior.Save"/> gave for the same question, if the work has been done before.</summary>
    public ReadOnlyMemory<byte>? Saved { get; init; }

    /// <summary>Works on each index below <paramref name="count"/>, in any order, on as many threads as it may use.</summary>
    public void ForEach(int count, Action<int> work)
    {
        try
        {
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
