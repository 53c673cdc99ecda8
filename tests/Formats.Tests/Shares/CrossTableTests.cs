using ClassCoupler.Formats.Reports;
using ClassCoupler.Models.Groups.Shares;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Shares;

public sealed class CrossTableTests
{
    private const string Model = "multinomial";
    private const string Both = "yes no maybe; north: 2 1 0; south: 1 3 1";
    private const string Rows = "area,vote|north,yes|south,no|north,no|south,no|south,yes|north,yes|south,maybe|south,no";

    [Theory]
    [InlineData(Rows, "'group': 'area'", Both, "")]
    [InlineData(Rows, "'value': 'vote'", "yes no maybe; : 3 4 1", "")]
    [InlineData(Rows, "'group': 'area', 'levels': ['south'], 'categories': ['no', 'yes']", "no yes; south: 3 1", "")]
    [InlineData(Rows, "'group': 'area', 'levels': ['north']", "yes no; north: 2 1", "")]
    [InlineData("area,vote,n|north,yes,2|north,no,1|south,yes,1|south,no,3|south,maybe,1", "'group': 'area', 'count': 'n'", Both, "")]
    [InlineData("vote,n|yes,3e9|no,1e9|yes,1e9", "'count': 'n'", "yes no; : 4000000000 1000000000", "")]
    [InlineData("vote,n|yes,3|no,0|maybe,2", "'count': 'n'", "yes no maybe; : 3 0 2", "Nothing was observed of \"no\"")]
    [InlineData("vote|yes|NA|no|yes", "", "yes no; : 2 1", "Left out 1 row with nothing in the column \"vote\" (row 3)")]
    [InlineData("roll|10|2|2|1|10|2", "", "1 2 10; : 1 3 2", "")]
    [InlineData("roll|3|1|3|3", "'categories': [1, 2, 3]", "1 2 3; : 1 0 3", "Nothing was observed of \"2\"")]
    [InlineData("area,yes,no,maybe|north,2,1,0|south,1,3,1", "", Both, "")]
    [InlineData("\"\",yes,no,maybe|north,2,1,0|south,1,3,1", "", Both, "")]
    [InlineData("area,yes,no,maybe|north,2,1,|south,1,3,1", "", Both, "Took 1 empty cell for a count of 0 (row 2)")]
    [InlineData("area,yes,no,maybe,All|north,2,1,0,3|south,1,3,1,5|All,3,4,1,8", "", Both, "Left out \"All\", which is the sum")]
    [InlineData("vote,north,south|yes,2,1|no,1,3|maybe,0,1", "'value': 'vote', 'columns': ['north', 'south']", Both, "")]
    [InlineData("area,yes,no,maybe|north,2,1,0|south,1,1,1|south,0,2,0", "'columns': ['yes', 'no', 'maybe']", Both, "Added up the rows")]
    [InlineData("vote,n|yes,3|no,4", "'columns': ['n']", "yes no; n: 3 4", "")]
    [InlineData("area,yes,no|north,12,30|south,25,24", "", "yes no; north: 12 30; south: 25 24", "")]
    [InlineData("\"\",FALSE,TRUE|north,12,0|south,25,1", "'columns': ['FALSE', 'TRUE']", "FALSE TRUE; north: 12 0; south: 25 1", "")]
    [InlineData("yes,no,maybe|30,40,12", "", "yes no maybe; : 30 40 12", "")]
    [InlineData("arm,1,2,3|drug,4,9,20|placebo,14,8,3", "'columns': [1, 2, 3]", "1 2 3; drug: 4 9 20; placebo: 14 8 3", "")]
    public void Every_layout_gives_the_counts(string csv, string fields, string counts, string warning)
    {
        var request = TableRequest.Read(Model, csv, fields);
        var table = ((ShareQuestion)request.Question).Table;

        var groups = table.GroupNames.Zip(table.Counts, (name, row) => $"{name}: {string.Join(' ', row)}");
        Assert.Equal(counts, string.Join("; ", groups.Prepend(string.Join(' ', table.Categories))));
        Assert.Contains(warning, string.Concat(request.Notes.Warnings));
        Assert.Equal(warning == "", request.Notes.Warnings.Count == 0);
        Assert.Empty(request.Notes.Cautions);
    }

    [Theory]
    [InlineData(Rows, "", "", "name the column of categories")]
    [InlineData("id,q1,q2|a,1,2|b,2,2|c,1,3|d,3,1|e,1,1|f,2,3|g,3,3|h,1,2|i,2,1", "", "'alternative': 'allDiffer'", "name the column of")]
    [InlineData("id,answer|a,1|b,2|c,2", "", "", "name the column of categories")]
    [InlineData("sex,q1,q2|f,1,2|m,2,2|f,1,3", "'group': 'sex'", "", "name the column of categories")]
    [InlineData("arm,1,2,3|drug,4,9,20|placebo,14,8,3", "", "", "name them: \"table\": {\"columns\": [\"1\", \"2\", \"3\"]}")]
    [InlineData("area,yes,no|north,12,NA|south,9,3", "", "", "row 2, column \"no\": the cell is missing")]
    [InlineData("area,yes,no|north,12,about 5|south,9,3", "", "", "row 2, column \"no\": \"about 5\" is not a number")]
    [InlineData("area,yes,no|north,45.5%,54.5%|south,25%,75%", "'columns': ['yes', 'no']", "", "row 2, column \"yes\"")]
    [InlineData("area,yes,no|north,0,0|south,9,3", "", "", "the group \"north\" has no observations")]
    [InlineData("vote|yes|yes", "", "", "there is only the category \"yes\"")]
    [InlineData(Rows, "'value': 'vote', 'categories': ['yes', 'no', 'mabye']", "", "no category \"mabye\". The categories are")]
    [InlineData(Rows, "'value': 'vote'", "'nullValue': [2, 1, 1]", "such as \"table\": {\"categories\": [\"yes\", \"no\", \"maybe\"]}")]
    [InlineData(Rows, "'value': 'vote', 'group': 'area', 'columns': ['x']", "", "the rows name either the groups or")]
    public void What_is_in_doubt_is_refused(string csv, string fields, string others, string message) =>
        Assert.Contains(message, TableRequest.Refusal(Model, csv, fields, others));

    [Theory]
    [InlineData("area,yes,no,both|north,12,30,42|south,25,24,49", "", "counted-total")]
    [InlineData("area,yes,no,total|north,12,30,45|south,25,24,49", "", "counted-total")]
    [InlineData("area,yes,no,maybe|north,33,33,33|south,25,60,15", "", "percentages")]
    [InlineData("area,yes,no|north,12,30|south,25,24|west,3,9", "'value': 'area'", "thin-categories")]
    [InlineData("area,vote,n|north,yes,12|north,no,30|south,yes,25|south,no,24", "'group': 'area', 'value': 'vote'", "count-column")]
    public void Numbers_that_may_not_be_what_they_were_read_as_get_a_caution(string csv, string fields, string code) =>
        Assert.Contains(code, TableRequest.Read(Model, csv, fields).Notes.Cautions.Select(caution => caution.Code));

    [Fact]
    public void Stated_shares_follow_the_order_of_the_named_categories()
    {
        var summary = TextSummary.Of(
            Conclude(TableRequest.Read(Model, Rows, "'value': 'vote', 'categories': ['maybe', 'no', 'yes']", "'nullValue': [1, 2, 7]")));

        Assert.Matches(@"maybe +1 \(12\.5%\) +0\.1 .*\n +no +4 \(50\.0%\) +0\.2 .*\n +yes +3 \(37\.5%\) +0\.7 ", summary);
    }

    [Theory]
    [InlineData("'group': 'area'", "'sequential': true")]
    [InlineData("'by': 'area'", "")]
    [InlineData("'each': ['area', 'vote']", "")]
    public void A_wrapped_test_reads_back_as_the_same_one(string fields, string others)
    {
        var result = Conclude(TableRequest.Read(Model, Rows, fields, others));
        var again = Conclude(RequestReader.Read(result.Request.Json));

        Assert.Equal(result.LogBayesFactor, again.LogBayesFactor);
        Assert.Equal(result.Details.Select(field => $"{field}"), again.Details.Select(field => $"{field}"));
        Assert.All(result.Terms ?? [], term => Assert.Null(term.Estimate));
    }

    private static Results.Result Conclude(Request request) =>
        new LocalRun(Experiment.Prepare(request with { Draws = 100 })).Run(TestContext.Current.CancellationToken);
}
