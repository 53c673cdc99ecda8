using ClassCoupler.Data;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Questions;
using static ClassCoupler.Models.Regression.RegressionSettings;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>Reads a regression's columns from a table, and reduces its complete rows to sufficient statistics.</summary>
internal sealed class TableData
{
    private readonly Formula formula;
    private readonly TypedRows rows;
    private readonly bool[] isComplete;
    private readonly int[] usedRows;
    private readonly Variable[][] variablesOfTerms;
    private readonly CancellationToken cancellation;

    private TableData(Formula formula, TableColumns columns)
    {
        this.formula = formula;
        cancellation = columns.Table.Cancellation;
        if (Estimability.TooManyColumns(formula.Terms.Count, long.MaxValue) is { } tooManyTerms)
            throw TableRefusals.OverLimit(tooManyTerms);

        rows = ReadRows(columns.Table);
        isComplete = FindCompleteRows(columns.Notes);
        usedRows = [.. Enumerable.Range(0, rows.Count).Where(row => TimesOf(row) > 0)];
        if (usedRows.Length == 0)
            throw TableRefusals.Refusal($"no row has a value in all the columns that are used. Choose fewer with {Predictors}.");

        Dictionary<int, Variable> variables = [];
        foreach (var numbers in rows.Numbers.Skip(1))
            variables[numbers.Source.Index] = new NumberVariable(numbers);
        foreach (var labels in rows.Labels)
            variables[labels.Source.Index] = new CategoryVariable(labels, usedRows);
        foreach (var labels in rows.Labels)
            WarnOfLoneLevels(labels, columns.Notes);
        variablesOfTerms = [.. formula.Terms.Select(term => Array.ConvertAll(term.Parts, part => variables[part.Index]))];
    }

    /// <summary>Returns null after recording faults.</summary>
    public static RegressionData? Read(QuestionFields fields)
    {
        var request = fields.Request;
        var faultsBefore = request.Faults.Count;
        var response = Response.Read(request);
        string[]? predictors = Predictors.Read(request), always = Always.Read(request), factors = Factors.Read(request);
        if (request.Faults.Count > faultsBefore)
            return null;
        return fields.ReadTable(
            InJson, columns => new TableData(new Formula(columns, response, predictors, always ?? [], factors ?? []), columns).Reduce());
    }

    private TypedRows ReadRows(ITable table)
    {
        var categories = Array.FindAll(formula.Variables, formula.IsCategory);
        Column[] numbers = [.. formula.Variables.Except(categories)];
        var wanted = new ColumnsWanted([.. numbers.Prepend(formula.Response).Select(of => new NumbersWanted(of, NumberRange.Location))])
        {
            Labels = [.. categories.Select(of => new LabelsWanted(of, Predictors, "level", MostColumns) { KeepsUnlabelled = true })],
            TakesCounts = true,
        };
        try
        {
            return table.Read(wanted);
        }
        catch (RefusalException refusal) when (Array.Find(numbers, column => table.GlanceAt(column).HasText) is { } mixed)
        {
            var advice = new Fault(TableRefusals.Path, $"if {Quote(mixed.Name)} holds categories, list it in {Factors}.");
            throw new RefusalException(refusal.Code, [.. refusal.Faults, advice]);
        }
    }

    private bool[] FindCompleteRows(Notes notes)
    {
        var complete = new bool[rows.Count];
        Array.Fill(complete, true);
        List<string> withGaps = [];
        foreach (var numbers in rows.Numbers)
            LeaveOut(numbers.Source, row => double.IsNaN(numbers[row]));
        foreach (var labels in rows.Labels)
            LeaveOut(labels.Source, row => labels[row] < 0);

        var leftOut = new RowTally();
        for (var row = 0; row < complete.Length; row++)
        {
            if (!complete[row])
                leftOut.Add(rows.Rows[row]);
        }

        leftOut.Report(notes.Warnings, "Left out", "row", $" with a missing value in {List(withGaps)}");
        return complete;

        void LeaveOut(Column column, Func<int, bool> isMissing)
        {
            var hasGap = false;
            for (var row = 0; row < complete.Length; row++)
            {
                if (!isMissing(row))
                    continue;
                complete[row] = false;
                hasGap = true;
            }

            if (hasGap)
                withGaps.Add(column.Name);
        }
    }

    private void WarnOfLoneLevels(LabelColumn labels, Notes notes)
    {
        var sizes = new long[labels.Levels.Count];
        foreach (var row in usedRows)
            sizes[labels[row]] += TimesOf(row);

        var lone = labels.Levels.Where((_, level) => sizes[level] == 1).ToList();
        if (lone.Count > 0 && sizes.Max() >= Levels.Sizeable)
        {
            notes.Warnings.Add(
                $"The column {Quote(labels.Source.Name)} has only one row for {List(lone)}. Check that this is no slip for another level.");
        }
    }

    private RegressionData Reduce()
    {
        // Counted before any is named, since a product of categories can have billions.
        var widths = Array.ConvertAll(variablesOfTerms, parts => parts.Aggregate(1d, (width, part) => width * part.Columns.Count));
        var widest = formula.Terms[Array.IndexOf(widths, widths.Max())];
        if (Estimability.TooManyColumns(widths.Sum(), long.MaxValue) is { } tooMany)
            throw TableRefusals.OverLimit($"{tooMany} The widest term is {Quote(widest.Name)}.");

        Term[] terms = [.. formula.Terms.Zip(variablesOfTerms, Describe)];
        var statistics = SufficientStatistics.Of(rows.Count, (int)widths.Sum() + 1, ReadRow);
        var outliers = new StrayRows(statistics, usedRows, ReadRow, row => rows.Rows[row]).InTable(rows.Numbers);
        return new RegressionData(Levels.Checked(formula.Response.Name), terms, statistics) { Outliers = outliers };
    }

    private Term Describe(Product term, Variable[] parts)
    {
        var columns = parts[0].Columns;
        foreach (var part in parts.Skip(1))
            columns = [.. from earlier in columns from own in part.Columns select $"{earlier}:{own}"];
        var needs = formula.Terms.Where(other => other != term && other.IsWithin(term)).Select(other => other.Name);
        return new Term(term.Name, columns, formula.IsForced(term), [.. needs]) { Baseline = parts is [var only] ? only.Baseline : null };
    }

    private long TimesOf(int row) => isComplete[row] ? (long)(rows.Counts?[row] ?? 1) : 0;

    private long ReadRow(int row, Span<double> columns)
    {
        cancellation.ThrowIfCancellationRequested();
        if (TimesOf(row) == 0)
            return 0;

        columns.Clear();
        var first = 0;
        foreach (var parts in variablesOfTerms)
        {
            int offset = 0, width = 1;
            var product = 1d;
            foreach (var part in parts)
            {
                var (column, value) = part.At(row);
                offset = offset * part.Columns.Count + Math.Max(column, 0);
                width *= part.Columns.Count;
                product *= column < 0 ? 0 : value;
            }

            columns[first + offset] = product;
            first += width;
        }

        columns[^1] = rows.Numbers[0][row];
        return TimesOf(row);
    }
}
