using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>A request's <c>data</c>: the terms, with rows or with their sufficient statistics. It is written back as the latter.</summary>
internal static class JsonData
{
    private static readonly NumberRange AnyNumber = new(-double.MaxValue, double.MaxValue);

    /// <summary>Returns null after recording faults.</summary>
    public static RegressionData? Read(Field field)
    {
        if (!field.IsGiven)
        {
            field.Expected($"a table with the response in {RegressionSettings.Response}, or an object with terms and rows");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        if (!field.IsObjectOf("response", "terms", "rows", "n", "means", "root"))
            return null;

        var response = NameSetting.ReadName(field["response"]) ?? "y";
        if (JsonTerms.Read(field["terms"]) is not { } terms)
            return null;

        var columns = terms.Sum(term => term.Columns.Count);
        if (Estimability.TooManyColumns(columns, long.MaxValue) is { } tooMany)
        {
            field["terms"].RefuseOverLimit(tooMany);
            return null;
        }

        if (field["n"].IsGiven && !field["rows"].IsGiven)
        {
            var given = ReadStatistics(field, columns + 1);
            return given is null || field.Faults.Count > faultsBefore ? null : new RegressionData(response, terms, given);
        }

        var rows = ReadRows(field, columns + 1);
        return rows is null || field.Faults.Count > faultsBefore ? null : Reduce(response, terms, rows, columns + 1);
    }

    public static void Write(Utf8JsonWriter writer, RegressionData data)
    {
        writer.WriteStartObject(RegressionSettings.InJson.Name);
        writer.WriteString("response", data.Response);
        JsonTerms.Write(writer, data.Terms);
        writer.WriteNumber("n", data.Statistics.Count);
        writer.WritePropertyName("means");
        WriteNumbers(writer, data.Statistics.Means);
        writer.WriteStartArray("root");
        for (var i = 0; i < data.Statistics.Root.Size; i++)
            WriteNumbers(writer, data.Statistics.Root.Row(i));
        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteNumbers(Utf8JsonWriter writer, ReadOnlySpan<double> numbers)
    {
        writer.WriteStartArray();
        foreach (var number in numbers)
            writer.WriteNumberValue(number + 0d);
        writer.WriteEndArray();
    }

    private static double[][]? ReadRows(Field data, int width)
    {
        foreach (var name in (string[])["n", "means", "root"])
            data[name].Forbid("give either rows, or n with means and root");
        if (!data["rows"].IsList)
        {
            data["rows"].Expected("a list of rows, each with its columns and then its response");
            return null;
        }

        double[]?[] rows = [.. data["rows"].Items().Select(row => ReadNumbers(row, width, NumberRange.Location))];
        return rows.Contains(null) ? null : [.. rows.OfType<double[]>()];
    }

    private static RegressionData Reduce(string response, IReadOnlyList<Term> terms, double[][] rows, int width)
    {
        long Copy(int row, Span<double> columns)
        {
            rows[row].CopyTo(columns);
            return 1;
        }

        var statistics = SufficientStatistics.Of(rows.Length, width, Copy);
        var strays = new StrayRows(statistics, [.. Enumerable.Range(0, rows.Length)], Copy, row => row + 1);
        return new RegressionData(response, terms, statistics) { Outliers = strays.InResiduals() };
    }

    private static SufficientStatistics? ReadStatistics(Field data, int width)
    {
        var count = data["n"].RequiredNumber(NumberRange.Size);
        var means = ReadNumbers(data["means"], width, AnyNumber);
        if (!data["root"].IsList || data["root"].Element.GetArrayLength() != width)
        {
            data["root"].Expected($"a list of {width} rows, each from the diagonal on");
            return null;
        }

        var root = new Triangle(width);
        foreach (var (i, row) in data["root"].Items().Index())
            ReadNumbers(row, width - i, AnyNumber).CopyTo(root.Row(i));
        return count is null || means is null ? null : new SufficientStatistics((long)count, means, root);
    }

    private static double[]? ReadNumbers(Field field, int count, NumberRange range)
    {
        if (field.IsList && field.Element.GetArrayLength() == count)
            return field.Numbers(range);
        field.Expected($"a list of {Counted(count, "number")}");
        return null;
    }
}
