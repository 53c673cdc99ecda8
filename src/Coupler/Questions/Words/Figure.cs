using ClassCoupler.Summaries;

namespace ClassCoupler.Questions.Words;

/// <summary>What a plot is to show. The report draws it.</summary>
internal abstract record Figure(string Title, string Axis, string Caption);

/// <summary>A parameter's atom as a stem, beside the histogram of its other draws.</summary>
/// <param name="Title">Above the plot.</param>
/// <param name="Axis">The parameter in a word or two.</param>
/// <param name="Caption">The report adds what it had to leave out or break. May be empty for one of many small plots.</param>
/// <param name="Effect">Its summary.</param>
/// <param name="AtomProbability">The stem's height.</param>
/// <param name="AtomLabel">That probability in words.</param>
internal sealed record AtomFigure(
    string Title, string Axis, string Caption, ParameterSummary Effect, double AtomProbability, string AtomLabel)
    : Figure(Title, Axis, Caption);

/// <summary>The histogram of all of a parameter's draws, over a band from one value to another. Either may be infinite.</summary>
internal sealed record BandFigure(string Title, string Axis, string Caption, ParameterSummary Effect, double Low, double High)
    : Figure(Title, Axis, Caption);

/// <summary>Parameters on one axis, each as its median with its 50% and 95% intervals.</summary>
internal sealed record IntervalFigure(string Title, string Axis, string Caption, IReadOnlyList<(string Name, ParameterSummary Of)> Rows)
    : Figure(Title, Axis, Caption);

/// <summary>A bar for each named probability, one below the other, however many there are.</summary>
internal sealed record ProbabilityFigure(string Title, string Axis, string Caption, IReadOnlyList<(string Name, double Probability)> Bars)
    : Figure(Title, Axis, Caption);

/// <summary>The distribution of a whole number: the probabilities of 0, 1, 2 and so on.</summary>
internal sealed record CountFigure(string Title, string Axis, string Caption, IReadOnlyList<double> Probabilities)
    : Figure(Title, Axis, Caption);

/// <summary>One parameter of several tests on one axis, each as its median with its 95% interval.</summary>
internal sealed record ForestFigure(string Title, string Axis, string Caption, IReadOnlyList<ForestRow> Rows)
    : Figure(Title, Axis, Caption);

internal sealed record ForestRow(string Name, Estimate Estimate, bool StandsOut);

/// <summary>The log Bayes factor against a growing number of rows. A null breaks the line.</summary>
internal sealed record PathFigure(string Title, string Axis, string Caption, IReadOnlyList<(long N, double? LogBayesFactor)> Points)
    : Figure(Title, Axis, Caption);
