using System.Threading.RateLimiting;

namespace ClassCoupler.Functions;

/// <summary>The work cannot be taken on, or finished, just now. The message is for the caller, who should ask again.</summary>
internal sealed class BusyException(string message) : Exception(message);

/// <summary>
/// Admits large bodies and tables in the order of their arrival, as many at a time as the heap has room for. Small ones never wait,
/// and one that needs more than all the room has it to itself.
/// </summary>
/// <remarks>
/// Receiving and reading have separate rooms, so that a slow upload holds up no reading. Whoever needs both takes them in that order.
/// </remarks>
internal sealed class MemoryBudget(long heapBytes) : IDisposable
{
    public const int SmallBytes = 256 << 10;

    private const int Megabyte = 1 << 20;

    /// <summary>
    /// What reading may take for each byte that is read. JSON's index has 12 bytes for a token of two, and doubles as it grows.
    /// </summary>
    private const int Swelling = 24;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly Room receiving = new(heapBytes / 8);
    private readonly Room reading = new(heapBytes / 2);

    /// <exception cref="BusyException">No room came free in time.</exception>
    public Task<IDisposable?> ForReceivingAsync(long bytes, CancellationToken cancellation) =>
        receiving.TakeAsync(bytes <= SmallBytes ? 0 : bytes, cancellation);

    /// <exception cref="BusyException">No room came free in time.</exception>
    public Task<IDisposable?> ForReadingAsync(long bytes, CancellationToken cancellation) =>
        reading.TakeAsync(bytes <= SmallBytes ? 0 : bytes * Swelling, cancellation);

    public void Dispose()
    {
        receiving.Dispose();
        reading.Dispose();
    }

    private sealed class Room(long size) : IDisposable
    {
        private readonly ConcurrencyLimiter megabytes = new(new ConcurrencyLimiterOptions
        {
            PermitLimit = InMegabytes(size),
            QueueLimit = int.MaxValue,
            QueueProcessingOrder = QueueProcessingOrder.OldestFirst,
        });

        public async Task<IDisposable?> TakeAsync(long bytes, CancellationToken cancellation)
        {
            if (bytes == 0)
                return null;

            using var waiting = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            waiting.CancelAfter(Patience);
            try
            {
                if (await megabytes.AcquireAsync(InMegabytes(Math.Min(bytes, size)), waiting.Token) is { IsAcquired: true } lease)
                    return lease;
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                // The patience is spent.
            }

            throw new BusyException("The service has no memory to spare for another large body or table just now. Try again.");
        }

        public void Dispose() => megabytes.Dispose();

        private static int InMegabytes(long bytes) => (int)(bytes / Megabyte) + 1;
    }
}
