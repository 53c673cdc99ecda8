namespace ClassCoupler.Formats.Tables;

/// <summary>A table's rows, one at a time.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The current row's number from 1, as a spreadsheet or an editor shows it.</summary>
    public abstract int Number { get; }

    public abstract int Count { get; }

    public virtual bool IsHidden => false;

    public bool IsEmpty
    {
        get
        {
            for (var column = 0; column < Count; column++)
            {
                if (!this[column].IsEmpty)
                    return false;
            }

            return true;
        }
    }

    /// <summary>A cell's text, trimmed; empty beyond the row's end. It lasts until the next move.</summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>The same, but a cell merged down over several rows labels them all.</summary>
    public virtual ReadOnlySpan<char> Label(int column) => this[column];

    /// <summary>A cell's value, if the file stores it as a number and not as text.</summary>
    public virtual double? Stored(int column) => null;

    /// <exception cref="RefusalException">The file is damaged.</exception>
    public abstract bool MoveNext();

    public abstract void Dispose();
}
