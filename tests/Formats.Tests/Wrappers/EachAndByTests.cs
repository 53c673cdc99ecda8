using System.Text;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Requests;
using ClassCoupler.Wrappers.Many;

namespace ClassCoupler.Tests.Wrappers;

public sealed class EachAndByTests
{
    private const string Messy = """
        id,arm,site,note,weight,flat,typo,gappy
        1,a,north,tall,5.1,3,1,2
        2,b,north,shy,6.3,3,2,
        3,a,north,tall,4.2,3,3x,4
        4,b,north,calm,7.7,3,4,9
        5,b,south,calm,6.1,3,5,1
        6,a,south,tall,5.9,3,6,3
        7,b,south,shy,8.4,3,7,7
        8,a,south,shy,4.4,3,8,2
        9,a,east,shy,5.0,3,9,2
        10,a,,shy,5.5,3,9,5
        """;

    private static readonly string Cars = Reading.Sample("mtcars.csv"), Teeth = Reading.Sample("ToothGrowth.csv");

    /// <summary>The values are from quadrature over the shared chance, with R's BayesFactor for each test.</summary>
    [Fact]
    public void Five_outcomes_have_the_known_posterior()
    {
        var result = Asked.Run(Cars, "'group': 'am', 'each': ['mpg', 'hp', 'qsec', 'vs', 'carb']");

        Assert.Equal(2.6141079, result.LogBayesFactor, 1e-6);
        Assert.Equal(0.014435192, result.NullProbability, 1e-8);
        Assert.Equal([0.975777, 0.432286, 0.417881, 0.364722, 0.315347], result.Terms!.Select(test => Math.Round(test.Probability, 6)));
        Assert.All(result.Terms!, test => Assert.Equal(0, test.StandardError));
    }

    [Theory]
    [InlineData("'group': 'am'", "", "mpg,wt")]
    [InlineData("'group': 'am', 'levels': [0, 1]", "'alternative': 'less', ", "mpg,wt")]
    [InlineData("'group': 'cyl'", "", "hp,drat")]
    [InlineData("", "'nullValue': 3, ", "drat,wt")]
    [InlineData("'group': 'cyl', 'levels': [4, 6]", "'model': 'binomial', ", "am,vs")]
    [InlineData("'group': 'am'", "'model': 'multinomial', ", "cyl,carb")]
    [InlineData("'predictors': ['wt', 'drat']", "'model': 'regression', ", "mpg,qsec")]
    public void With_an_even_chance_each_outcome_equals_its_own_run(string table, string fields, string outcomes)
    {
        var others = table.Length == 0 ? "" : table + ", ";
        var result = Asked.Run(Cars, $"{others}'each': ['{outcomes.Replace(",", "', '")}']", fields + Asked.EvenChance);

        Assert.Equal(outcomes.Split(','), result.Terms!.Select(test => test.Name));
        Assert.All(result.Terms!, test =>
        {
            var prior = fields.Contains("regression") ? Asked.EvenChance : "'prior': {}";
            var own = Asked.LogBayesFactor(Cars, $"{others}'value': '{test.Name}'", fields + prior);
            Assert.Equal(own, test.LogBayesFactor);
            Assert.Equal(1 / (1 + Math.Exp(-own!.Value)), test.Probability, 1e-12);
        });
    }

    [Theory]
    [InlineData("'value': 'len', 'group': 'supp', 'levels': ['OJ', 'VC']", "'alternative': 'greater'")]
    [InlineData("'group': 'supp', 'levels': ['OJ', 'VC']", "'paired': true")]
    [InlineData("'value': 'len'", "'nullValue': 12")]
    public void Each_level_equals_a_run_on_its_rows(string table, string fields)
    {
        var result = Asked.Run(Teeth, $"{table}, 'by': 'dose'", fields);
        var ofOwn = table.Contains("value") ? table : $"{table}, 'value': 'len'";

        Assert.Equal(["0.5", "1", "2"], result.Terms!.Select(test => test.Name));
        Assert.All(result.Terms!, test =>
            Assert.Equal(Asked.LogBayesFactor(Teeth, $"{ofOwn}, 'where': ['dose={test.Name}']", fields), test.LogBayesFactor));
    }

    [Fact]
    public void One_column_is_correlated_with_each_of_the_others()
    {
        var result = Asked.Run(Cars, "'columns': ['mpg'], 'each': 'all'", "'model': 'correlation'");

        Assert.Equal(Cars.Split('\n')[0].Split(',')[1..], result.Terms!.Select(test => test.Name));
        Assert.All(result.Terms!, test =>
            Assert.Equal(Asked.LogBayesFactor(Cars, $"'columns': ['mpg', '{test.Name}']", "'model': 'correlation'"), test.LogBayesFactor));
    }

    [Fact]
    public void Totals_in_long_form_give_a_test_for_each_metric()
    {
        const string Csv = "metric,arm,successes,trials\nclick,A,30,100\nclick,B,10,100\nbuy,B,5,100\nbuy,A,4,100\nclick,A,20,50";

        var result = Asked.Run(Csv, "'by': 'metric'", "'model': 'binomial'");

        Assert.Equal(
            ((string[])["click", "buy"])
                .Select(name => Asked.LogBayesFactor(Csv, $"'group': 'arm', 'where': ['metric={name}']", "'model': 'binomial'")),
            result.Terms!.Select(test => test.LogBayesFactor));
        Assert.True(result.Terms![1].Estimate!.Median < 0, "The groups keep one order in all tests.");
    }

    [Fact]
    public void Counts_too_large_to_repeat_stay_with_their_rows()
    {
        const string Csv = "site,arm,ok,n\nx,A,1,90000\nx,A,0,10000\nx,B,1,89000\nx,B,0,11000\ny,A,1,5\ny,A,0,5\ny,B,1,2\ny,B,0,9";
        const string Table = "'value': 'ok', 'group': 'arm', 'count': 'n'";

        Assert.All(Asked.Run(Csv, $"{Table}, 'by': 'site'", "'model': 'binomial'").Terms!, test =>
            Assert.Equal(Asked.LogBayesFactor(Csv, $"{Table}, 'where': ['site={test.Name}']", "'model': 'binomial'"), test.LogBayesFactor));
    }

    [Fact]
    public void All_means_the_columns_of_values_and_a_bad_one_spoils_only_itself()
    {
        var result = Asked.Run(Messy, "'group': 'arm', 'each': 'all'");
        var leftOut = FamilyFields.LeftOut.In(result.ToAnswer())!;

        Assert.Equal(["weight", "gappy"], result.Terms!.Select(test => test.Name));
        Assert.Equal(["flat", "typo"], leftOut.Select(test => test.Name));
        Assert.StartsWith("row 4, column \"typo\": \"3x\" is not a number", leftOut[1].Reason);
        Assert.Equal(["Left out 1 missing value of \"b\" (row 3)."], result.Terms![1].Warnings);
        Assert.Contains("Not tested, since they identify the rows or hold no values to test: \"id\", \"site\", \"note\".", result.Warnings);
        Assert.Contains("In \"gappy\": Left out 1 missing value of \"b\" (row 3).", result.Warnings);
    }

    [Theory]
    [InlineData("1.0,2.0,3.0,4.0", "y")]
    [InlineData("1,2,?,4", "y")]
    [InlineData("1.5,2.0,3.0,4.0", "id,y")]
    public void Identifiers_are_known_however_their_whole_numbers_are_written(string ids, string tested)
    {
        var csv = "id,y\n" + string.Join('\n', ids.Split(',').Select((id, row) => $"{id},{row * row}"));

        Assert.Equal(tested.Split(','), Asked.Run(csv, "'each': 'all'").Terms!.Select(test => test.Name));
    }

    [Fact]
    public void Both_together_name_the_column_and_the_level_and_a_level_without_a_group_is_left_out()
    {
        var request = Asked.Read(Messy, "'group': 'arm', 'each': ['weight', 'gappy'], 'by': 'site'");
        var result = Asked.Run(request);

        Assert.Equal(["weight | north", "weight | south", "gappy | north", "gappy | south"], result.Terms!.Select(test => test.Name));
        Assert.Contains("Left out the test \"weight | east\": the group \"b\" has no values.", result.Warnings);
        Assert.Contains("Left out 1 row with nothing in the column \"site\" (row 11).", result.Warnings);
        Assert.Equal(result.ToJson(), Asked.Run(RequestReader.Read(request.ToJsonWithNotes())).ToJson());
    }

    [Fact]
    public void A_regression_does_not_predict_from_the_other_outcomes_or_the_split()
    {
        var rows = Cars.Split('\n').Select(line => line.Split(',').Where((_, column) => column is 0 or 3 or 5 or 8));
        var csv = string.Join('\n', rows.Select(cells => string.Join(',', cells)));

        var result = Asked.Run(csv, "'each': ['mpg', 'hp'], 'by': 'am'", "'model': 'regression'");

        Assert.Equal(
            Asked.LogBayesFactor(Cars, "'value': 'hp', 'predictors': ['wt'], 'where': ['am=0']", "'model': 'regression'"),
            result.Terms!.Single(test => test.Name == "hp | 0").LogBayesFactor);
    }

    [Fact]
    public void Pairs_in_another_order_are_noticed_within_a_level()
    {
        string Rows(string site, params int[] ids) => string.Concat(ids.Select((id, i) => $"{site},{id},{"ab"[i / 4]},{i * i % 7}\n"));
        var agreeing = "site,subject,time,score\n" + Rows("x", 1, 2, 3, 4, 1, 2, 3, 4);
        string[] Codes(string csv) =>
            [.. Asked.Read(csv, "'value': 'score', 'group': 'time', 'by': 'site'", "'paired': true").Notes.Cautions.Select(of => of.Code)];

        Assert.Empty(Codes(agreeing + Rows("y", 2, 1, 3, 4, 2, 1, 3, 4)));
        Assert.Equal(["pairs-disagree"], Codes(agreeing + Rows("y", 1, 2, 3, 4, 4, 3, 2, 1)));
    }

    [Theory]
    [InlineData("'group': 'arm', 'each': ['weight', 'height']", "table.each: there is no column \"height\"")]
    [InlineData("'group': 'arm', 'each': ['weight', 'arm']", "table.each: the column \"arm\" is already in use")]
    [InlineData("'group': 'arm', 'value': 'weight', 'by': 'arm'", "table.by: the column \"arm\" is already in use")]
    [InlineData("'value': 'weight', 'each': ['gappy']", "table.each already names the columns")]
    [InlineData("'group': 'arm', 'levels': ['a', 'z'], 'each': 'all'", "table.levels: there is no group \"z\"")]
    [InlineData("'group': 'arm', 'each': ['flat', 'typo']", "none of the 2 tests can be run. The faults of the first, \"flat\", follow.")]
    [InlineData("'group': 'arm', 'value': 'typo', 'by': 'site'", "row 4, column \"typo\": \"3x\" is not a number")]
    [InlineData("'each': 'some'", "expected a list of 1 to 50,000 names, or \"all\"")]
    public void A_wrong_request_is_refused_by_its_field(string table, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Asked.Read(Messy, table)).Message);

    [Fact]
    public void Columns_times_levels_count_towards_the_limit()
    {
        var csv = "key,x,y\n" + string.Concat(Enumerable.Range(0, 25_001).Select(i => $"k{i},{i % 7},{i % 5}\n"));

        var refusal = Assert.Throws<RefusalException>(() => Asked.Read(csv, "'each': ['x', 'y'], 'by': 'key'"));

        Assert.Equal(("over-limit", "table.each: 50,002 tests are over the limit of 50,000 tests."), (refusal.Code, refusal.Message));
    }

    [Fact]
    public void Names_stay_text_in_the_table_of_terms_and_in_the_report()
    {
        const string Csv = "g,=1+1,\"a,<b>\",@flat\nx,1,5,0\nx,2,7,0\ny,4,6,0\ny,6,9,0";
        var result = Asked.Run(Csv, "'group': 'g', 'each': 'all'");

        var lines = Encoding.UTF8.GetString(ResultCsv.Terms.Of(result, Catalog.BuiltIn)).TrimEnd().Split('\n');
        var report = Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));

        Assert.Equal("name,probability,standardError,logBayesFactor,estimate,lower,upper,parameter,discovery,leftOut,warnings", lines[0]);
        var first = result.Terms![0];
        Assert.StartsWith($"'=1+1,{first.Probability},0,{first.LogBayesFactor},{first.Estimate!.Median},", lines[1]);
        Assert.StartsWith("\"a,<b>\",", lines[2]);
        Assert.Matches("^'@flat,,,,,,,,,\"the values have no spread, .* or give --prior-mean .*\",$", lines[3]);
        Assert.DoesNotContain("<b>", report);
        Assert.All((string[])["aria-label=\"The effects\"", "Effect size", "<table id=\"left-out\"", "“=1+1”"], part =>
            Assert.Contains(part, report));
    }

    [Fact]
    public void The_summary_lists_the_strongest_and_the_report_all()
    {
        var random = new Random(1);
        var names = Enumerable.Range(1, 25).Select(i => $"m{i}").ToList();
        var rows = Enumerable.Range(0, 30).Select(row =>
            $"{row % 2}," + string.Join(',', names.Select(name => random.Next(100) + (name == "m9" ? 90 * (row % 2) : 0))));
        var result = Asked.Run($"g,{string.Join(',', names)}\n{string.Join('\n', rows)}", "'group': 'g', 'each': 'all'");

        var summary = TextSummary.Of(result);
        var report = Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));

        Assert.Matches(@"Discovery\n  m9 +over 99\.9%.* yes\n(  m\d+ .*\n){19}  5 more tests: see the report", summary);
        Assert.All((string[])["the difference \"0\" − \"1\" if so", "Effects to expect", "1 test: \"m9\"", "as independent"], part =>
            Assert.Contains(part, summary));
        Assert.All(names, name => Assert.Contains($"<th scope=\"row\">{name}</th>", report));
    }
}
