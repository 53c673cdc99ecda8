namespace ClassCoupler.Summaries;

/// <summary>Hands out the slots of a <see cref="Summary"/> to the tallies that share it.</summary>
internal sealed class SummarySlots
{
    public int Sums { get; private set; }

    public int Minima { get; private set; }

    public Range TakeSums(int count)
    {
        Sums += count;
        return (Sums - count)..Sums;
    }

    public Range TakeMinima(int count)
    {
        Minima += count;
        return (Minima - count)..Minima;
    }
}
