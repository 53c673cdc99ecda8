namespace ClassCoupler.Formats.Tables;

internal enum Formula : byte
{
    None,

    /// <summary>Any formula that is not known to sum up its column.</summary>
    Other,

    /// <summary>A function of several rows of its own column, such as <c>AVERAGE(B2:B7)</c> in B9.</summary>
    OverColumn,
}

/// <summary>A table's rows, one at a time. Empty rows may be passed over.</summary>
internal abstract class RowCursor : IDisposable
{
    /// <summary>The current row's number from 1, as a spreadsheet or an editor shows it.</summary>
    public abstract int Number { get; }

    /// <summary>The number of the row after it: further on than the next if a quoted cell has line breaks.</summary>
    public virtual int NextNumber => Number + 1;

    public abstract int Count { get; }

    public virtual bool IsHidden => false;

    public virtual bool IsEmpty
    {
        get
        {
            for (var column = 0; column < Count; column++)
            {
                if (Stored(column) is not null || !this[column].IsEmpty)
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

    /// <summary>Whether a stored number is shown as a percentage.</summary>
    public virtual bool IsPercent(int column) => false;

    public virtual Formula FormulaOf(int column) => Formula.None;

    /// <exception cref="RefusalException">The file is damaged.</exception>
    public abstract bool MoveNext();

    public abstract void Dispose();
}
