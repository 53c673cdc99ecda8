namespace ClassCoupler.Questions.Words;

/// <summary>One parameter of several tests on one axis, each as its median with its 95% interval.</summary>
internal sealed record ForestFigure(string Title, string Axis, string Caption, IReadOnlyList<ForestRow> Rows)
    : Figure(Title, Axis, Caption);

internal sealed record ForestRow(string Name, Estimate Estimate, bool StandsOut);

/// <summary>The log Bayes factor against a growing number of rows. A null breaks the line.</summary>
internal sealed record PathFigure(string Title, string Axis, string Caption, IReadOnlyList<(long N, double? LogBayesFactor)> Points)
    : Figure(Title, Axis, Caption);
