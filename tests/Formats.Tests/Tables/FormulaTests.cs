using ClosedXML.Excel;

namespace ClassCoupler.Tests.Tables;

/// <summary>A formula gives a statistic away, unless its whole column is made of such.</summary>
public sealed class FormulaTests
{
    [Theory]
    [InlineData("AVERAGE(A2:A7)")]
    [InlineData("STDEV($A$2:$A$7)/AVERAGE(A2:A7)")]
    [InlineData("(A2+A3+A4+A5+A6+A7)/6")]
    public void A_formula_over_its_column_needs_no_label(string formula) => Reading
        .Of(Excel.Of("x\n10.1\n9.8\n10.4\n10\n9.7\n10.2\n", sheet => sheet.Cell("A8").FormulaA1 = formula))
        .GaveWithWarning("x: 10.1 9.8 10.4 10 9.7 10.2", "statistics: row 8");

    [Fact]
    public void A_formula_below_the_shorter_column_is_left_out_alone() => Reading
        .Of(Excel.Of("a,b\n1.5,4\n2.5,9\n3.6,5\n,7\n,8\n,3\n", sheet => sheet.Cell("A6").FormulaA1 = "AVERAGE(A2:A4)"), "columns=[a,b]")
        .Gave("a: 1.5 2.5 3.6 | b: 4 9 5 7 8 3", "Left out 1 statistic below the values of a column: row 6 of \"a\".");

    [Theory]
    [InlineData("A{0}*2", "y: 2 10 4 8 6")]
    [InlineData("SUM($A$2:A{0})", "y: 1 6 8 12 15")]
    [InlineData("A{0}-AVERAGE($A$2:$A$6)", "y: -2 2 -1 1 0")]
    public void A_column_of_formulas_stays(string formula, string groups) => Reading
        .Of(Excel.Of("x,y\n1\n5\n2\n4\n3\n", sheet => Fill(sheet.Range("B2:B6"), formula)), "value=y")
        .Gave(groups);

    [Fact]
    public void The_mean_below_a_column_of_formulas_is_left_out()
    {
        var bytes = Excel.Of("x,y\n1\n5\n2\n4\n3\n", sheet =>
        {
            Fill(sheet.Range("B2:B6"), "A{0}*2");
            sheet.Cell("B7").FormulaA1 = "AVERAGE(B2:B6)";
        });

        Reading.Of(bytes, "value=y").Gave("y: 2 10 4 8 6", "Left out 1 row of statistics: row 7 (the mean).");
    }

    private static void Fill(IXLRange range, string formula)
    {
        foreach (var cell in range.Cells())
            cell.FormulaA1 = formula.Replace("{0}", $"{cell.Address.RowNumber}");
    }
}
