namespace ClassCoupler.Data;

/// <summary>Where the rows of data stand in their file, as a spreadsheet or an editor numbers them. Only the gaps are stored.</summary>
internal sealed class RowNumbers
{
    private List<int> runStarts = [];
    private List<int> runNumbers = [];
    private int next = -1;

    public int Count { get; private set; }

    public int this[int row]
    {
        get
        {
            var found = runStarts.BinarySearch(row);
            var run = found < 0 ? ~found - 1 : found;
            return runNumbers[run] + (row - runStarts[run]);
        }
    }

    public void Add(int number)
    {
        if (number != next)
            BeginRun(number);
        next = number + 1;
        Count++;
    }

    /// <summary>Shares its runs with these, and so is only for reading.</summary>
    public RowNumbers First(int count) => new() { runStarts = runStarts, runNumbers = runNumbers, Count = count };

    private void BeginRun(int number)
    {
        runStarts.Add(Count);
        runNumbers.Add(number);
    }
}
