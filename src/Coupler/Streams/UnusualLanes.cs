using System.Runtime.CompilerServices;

namespace ClassCoupler.Streams;

/// <summary>Enumerates the lanes of a row that lack its usual value.</summary>
internal ref struct UnusualLanes<T>(ReadOnlySpan<T> row, T usual)
    where T : IEquatable<T>
{
    private readonly ReadOnlySpan<T> row = row;

    public int Current { get; private set; } = -1;

    public readonly UnusualLanes<T> GetEnumerator() => this;

    [MethodImpl(Inline)]
    public bool MoveNext()
    {
        var skipped = row[(Current + 1)..].IndexOfAnyExcept(usual);
        Current += skipped + 1;
        return skipped >= 0;
    }
}
