namespace ClassCoupler.Data;

/// <summary>Which columns of a table to read, and as what.</summary>
internal sealed record ColumnsWanted(params IReadOnlyList<NumbersWanted> Numbers)
{
    public IReadOnlyList<LabelsWanted> Labels { get; init; } = [];

    /// <summary>Columns of labels that may all differ, such as the keys of pairs.</summary>
    public IReadOnlyList<Column> Keys { get; init; } = [];

    /// <summary>The limit on the numbers of all columns together.</summary>
    public long MostValues { get; init; } = long.MaxValue;

    /// <summary>Whether the question can use <see cref="TypedRows.Counts"/>, so that large counts need not become as many rows.</summary>
    public bool TakesCounts { get; init; }

    /// <summary>Whether a row holds the totals of many observations, and not one observation.</summary>
    public bool AreTotals { get; init; }

    /// <summary>Set if rows are paired by their rank among those of their first label: the field that could name keys instead.</summary>
    public IRequestField? PairsByOrder { get; init; }

    /// <summary>The column of labels, if any, within each of whose levels those ranks are counted.</summary>
    public Column? SplitBy { get; init; }
}

internal sealed record NumbersWanted(Column Column, NumberRange Range)
{
    /// <summary>Whether it is one of many outcomes, so that a wrong cell spoils only this column and not the whole reading.</summary>
    public bool StandsAlone { get; init; }
}

/// <param name="Column">The column.</param>
/// <param name="Role">The field that names it.</param>
/// <param name="Noun">What a label stands for, such as "group".</param>
/// <param name="Most">The limit on different labels, at most <see cref="LabelColumn.MostLevels"/>.</param>
internal sealed record LabelsWanted(Column Column, IRequestField Role, string Noun, int Most)
{
    /// <summary>The field that can choose among the labels, if there is one.</summary>
    public IRequestField? Chooser { get; init; }

    /// <summary>The labels that it chose, in order. The other rows are passed over unread.</summary>
    public string[]? Chosen { get; init; }

    /// <summary>
    /// Whether a label may have no row, as a category may that never occurred. It then has a count of 0 in the table, or is chosen.
    /// In that case every row's label must be chosen too, or a slip in spelling would pass for one.
    /// </summary>
    public bool MayBeAbsent { get; init; }

    /// <summary>Ends the refusal of more than <see cref="Most"/> labels.</summary>
    public Phrase IfTooMany { get; init; } = Phrase.Empty;

    /// <summary>Whether a row without a label is kept. If not, it is left out with a warning.</summary>
    public bool KeepsUnlabelled { get; init; }
}
