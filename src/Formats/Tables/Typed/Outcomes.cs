using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Reads two labels as success and failure. A third is refused, since it may be a slip or stand for no answer.</summary>
internal sealed class Outcomes(string success, MissingCodes missing)
{
    private readonly string successKey = KeyOf(success);
    private readonly Dictionary<string, double>.AlternateLookup<ReadOnlySpan<char>> bySpelling =
        new Dictionary<string, double>().GetAlternateLookup<ReadOnlySpan<char>>();

    private (string Label, int Row)? failure;
    private string? third;
    private bool hasSuccess;

    /// <summary>The same for labels that mean the same, such as "Passed" and "passed", or "Y" and "yes".</summary>
    public static string KeyOf(string label) => Labels.Truth(label) is { } truth ? Invariant($"{truth}") : Labels.Gist(label);

    public double Read(RowCursor row, Column column, NumberCells cells)
    {
        var cell = row[column.Index];
        if (bySpelling.TryGetValue(cell, out var outcome))
            return outcome;

        var label = Labels.Clean(cell);
        if (KeyOf(label) == successKey)
        {
            hasSuccess = true;
            return bySpelling[cell] = 1;
        }

        if (missing.IsMissing(label))
            return bySpelling[cell] = cell.IsEmpty ? NumberColumn.Blank : double.NaN;

        failure ??= (label, row.Number);
        if (KeyOf(label) == KeyOf(failure.Value.Label))
            return bySpelling[cell] = 0;

        third ??= label;
        return cells.Refuse(
            row,
            $"is a third label beside {Quote(success)} and {Quote(failure.Value.Label)} of row {failure.Value.Row}. "
            + $"Correct one of them, or list it in {TableSettings.Missing}.");
    }

    /// <exception cref="RefusalException">There are several labels, and the success is none of them.</exception>
    public void Finish(List<string> warnings)
    {
        if (hasSuccess || failure is not var (label, _))
            return;
        if (third is not null)
            throw Refusal(TableSettings.Success, $"no value is {Quote(success)}. The labels begin with {Quote(label)} and {Quote(third)}.");
        warnings.Add($"No value is {Quote(success)}, so there are no successes: all are {Quote(label)}.");
    }
}
