namespace ClassCoupler.Questions.Words;

/// <summary>
/// What a question has to tell of an answer. The terminal, the report and a job's table render it, and add what every
/// result has: the verdict, the Bayes factor and how the draws were made.
/// </summary>
/// <param name="Question">Such as "Do A and B have the same mean?"</param>
/// <param name="Null">The null as a clause: "the means are equal".</param>
/// <param name="Alternative">The alternative as a clause: "the means differ".</param>
/// <param name="NullLogOdds">The posterior log odds on the null, which stay finite where its probability is 0 or 1 as a double.</param>
internal sealed record Findings(string Question, string Null, string Alternative, double NullLogOdds)
{
    /// <summary>
    /// What the null predicts the data from, where that is more than <see cref="Null"/> may claim. A one-sided test compares
    /// "no difference" with "higher", but its evidence for the null is only evidence against "higher".
    /// </summary>
    public string? NullAsAssumed { get; init; }

    /// <summary>What else changes when the slab is made narrower or wider.</summary>
    public string? SlabNote { get; init; }

    /// <summary>Tables and figures that come before everything but the verdict. The terminal prints the tables.</summary>
    public IReadOnlyList<Section> Lead { get; init; } = [];

    public IReadOnlyList<Fact> Estimates { get; init; } = [];

    /// <summary>Lines on the data that were sampled from.</summary>
    public IReadOnlyList<string> Data { get; init; } = [];

    public IReadOnlyList<string> Prior { get; init; } = [];

    /// <summary>The one picture that the report opens with, if there is one.</summary>
    public Figure? Figure { get; init; }

    /// <summary>Further parts of the report.</summary>
    public IReadOnlyList<Section> Sections { get; init; } = [];

    /// <summary>What each parameter is. One that is not here goes by its name.</summary>
    public IReadOnlyDictionary<string, string> Meanings { get; init; } = new Dictionary<string, string>();

    /// <summary>What a summary of all draws averages over.</summary>
    public string AveragedOver { get; init; } = "both hypotheses";

    /// <summary>What else a summary given the alternative assumes, as a clause.</summary>
    public string? AlsoGiven { get; init; }

    /// <summary>The parameter that the question is about, if a single one is.</summary>
    public string? Tested { get; init; }

    /// <summary>The user's names for what is compared, in order, for telling one row of a job from another.</summary>
    public IReadOnlyList<string> Subjects { get; init; } = [];
}

/// <summary>One thing that a summary tells: a label, and a line or more about it.</summary>
internal sealed record Fact(string Label, params IReadOnlyList<string> Lines)
{
    /// <summary>Whether a section of the report shows it more fully.</summary>
    public bool HasOwnTable { get; init; }
}

internal sealed record Section(string Title, params IReadOnlyList<Grid> Tables)
{
    /// <summary>What its figures have in common.</summary>
    public string? Note { get; init; }

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public Fold? FigureFold { get; init; }
}

/// <summary>Keeps a long list legible: the report shows the rest on request, and the terminal leaves it out.</summary>
/// <param name="Shown">How many items come before the fold.</param>
/// <param name="Rest">What is behind it, in a few words.</param>
internal sealed record Fold(int Shown, string Rest);

/// <summary>A table of text. Each row's first cell is its heading.</summary>
/// <param name="Id">Names it in the report's markup.</param>
/// <param name="Caption">One line.</param>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">The rows.</param>
internal sealed record Grid(string Id, string Caption, IReadOnlyList<string> Headings, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    public Fold? Fold { get; init; }
}

/// <param name="Text">What it says.</param>
/// <param name="Shade">A probability to colour it by.</param>
internal sealed record Cell(string Text, double? Shade = null)
{
    /// <summary>Whether it is words, which may take several lines, and not a figure.</summary>
    public bool IsProse { get; init; }

    public static implicit operator Cell(string text) => new(text);

    public static Cell OfProbability(double probability) => new(Wording.Percent(probability), probability);
}
