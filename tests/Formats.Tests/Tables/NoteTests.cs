namespace ClassCoupler.Tests.Tables;

public sealed class NoteTests
{
    private const string Long = "g,x\na,1\nb,5\na,2\nb,7\n";
    private const string Wide = "a,b\n1,5\n2,7\n";

    [Theory]
    [InlineData("\nSource: lab book")]
    [InlineData("Quelle: Laborbuch")]
    [InlineData("Source: Smith, 2020")]
    [InlineData("\nCollected by the lab in June, 2024")]
    [InlineData("\n\"Weights in g, to 0.1\",")]
    [InlineData("\nMeasured twice, then rounded, by Jo, in the lab")]
    [InlineData("* estimated")]
    [InlineData("\nConfidential")]
    [InlineData("\nn = 2 in each group\nExported 2024-06-01 by the lab")]
    [InlineData("出典：研究室の記録")]
    [InlineData("\n,see the protocol")]
    public void A_note_below_the_data_is_left_out(string note)
    {
        Reading.Of(Long + note, "group=g").GaveWithWarning("a: 1 2 | b: 5 7", "below the data: row");
        Reading.Of(Wide + note, "columns=[a,b]").GaveWithWarning("a: 1 2 | b: 5 7", "below the data: row");
    }

    [Fact]
    public void The_warning_quotes_the_note() => Reading
        .Of("x\n1\n2\n\nSource: lab book, p. 4\n")
        .Gave("x: 1 2", "Left out 1 note below the data: row 5 (\"Source: lab book, p. 4\").");

    [Theory]
    [InlineData(Long + "a,four", "group=g")]
    [InlineData(Long + "\na,below the limit of detection", "group=g")]
    [InlineData(Long + "\nc,4 mm", "group=g")]
    [InlineData(Wide + "four,", "columns=[a,b]")]
    [InlineData(Wide + "\nabout 4,", "columns=[a,b]")]
    [InlineData(Wide + "\n#DIV/0!,", "columns=[a,b]")]
    [InlineData(Wide + "\nSecond batch\n3,8", "columns=[a,b]")]
    [InlineData("id,x\ns1,1\ns2,2\ns3,lost on the way here", "")]
    [InlineData("x\n1\n2\nless than 5", "")]
    public void A_spoilt_last_value_is_no_note(string table, string fields) => Reading.Of(table, fields).WasRefused("is not a number");

    [Fact]
    public void A_last_row_with_a_missing_value_is_no_note() =>
        Reading.Of(Long + "\nb,\n", "group=g").Gave("a: 1 2 | b: 5 7", "Left out 1 missing value of \"b\" (row 7).");
}
