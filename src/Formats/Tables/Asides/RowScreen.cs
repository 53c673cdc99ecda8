using System.Runtime.CompilerServices;
using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Passes the many rows of a long table in which no cell shows any sign, so that they need not be copied and weighed.</summary>
internal sealed class RowScreen(Habits habits)
{
    private const int MostRemembered = 100_000;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>>[] ordinaryTexts =
        Array.ConvertAll(habits.Columns, _ => new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>());

    /// <summary>If true, the current row is sure not to be <see cref="RowSigns.IsMarked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsOrdinary(RowCursor rows)
    {
        for (var column = 0; column < ordinaryTexts.Length; column++)
        {
            var habit = habits.Columns[column];
            if (rows.FormulaOf(column) > habit.UsualFormula)
                return false;

            // A number among numbers is no label, and has none of the marks.
            if (habit.HasValues && (rows.Stored(column) is { } stored ? double.IsFinite(stored) : NumberText.IsNumber(rows[column])))
                continue;
            if (!ordinaryTexts[column].Contains(rows[column]) && !IsOrdinary(column, rows[column]))
                return false;
        }

        return true;
    }

    private bool IsOrdinary(int column, ReadOnlySpan<char> cell)
    {
        var text = Labels.Clean(cell);
        var looks = habits.Columns[column].LooksOf(text, SampleRow.KindOf(cell, out _));
        if ((looks & Looks.Marks) != 0 || habits.LabelOf(text) is not null)
            return false;

        if (ordinaryTexts[column].Set.Count < MostRemembered / ordinaryTexts.Length)
            ordinaryTexts[column].Add(cell);
        return true;
    }
}
