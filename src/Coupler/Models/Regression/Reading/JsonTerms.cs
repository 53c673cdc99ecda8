using System.Text.Json;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>A request's <c>data.terms</c>.</summary>
internal static class JsonTerms
{
    // A column's name may join several names and levels of a table.
    private const int LongestName = 100_000;

    /// <summary>Returns null after recording faults.</summary>
    public static Term[]? Read(Field list)
    {
        if (!list.IsList || list.Element.GetArrayLength() is 0 or > RegressionSettings.MostColumns)
        {
            list.Expected($"a list of 1 to {RegressionSettings.MostColumns} terms, such as {{\"name\": \"dose\"}}");
            return null;
        }

        var faultsBefore = list.Faults.Count;
        Term[] terms = [.. list.Items().Select(ReadOne).OfType<Term>()];
        if (list.Faults.Count > faultsBefore)
            return null;

        foreach (var (index, field) in list.Items().Index())
        {
            var term = terms[index];
            if (Array.FindIndex(terms, other => other.Name == term.Name) < index)
                field["name"].Forbid("another term has this name");
            if (term.Needs.Any(name => !terms[..index].Any(other => other.Name == name)))
                field["needs"].Forbid("a term can need only terms that come before it");
            else if (term.IsForced && terms.Any(other => !other.IsForced && term.Needs.Contains(other.Name)))
                field["always"].Forbid("the terms that it needs must always be in too");
        }

        return list.Faults.Count == faultsBefore ? terms : null;
    }

    /// <summary>Those of a stored request, unchecked.</summary>
    public static Term[] Stored(JsonElement list) => [.. new Field(list, "", new Faults()).Items().Select(ReadOne).OfType<Term>()];

    public static void Write(Utf8JsonWriter writer, IReadOnlyList<Term> terms)
    {
        writer.WriteStartArray("terms");
        foreach (var term in terms)
        {
            writer.WriteStartObject();
            writer.WriteString("name", term.Name);
            if (!term.Columns.SequenceEqual([term.Name]))
                WriteNames(writer, "columns", term.Columns);
            if (term.IsForced)
                writer.WriteBoolean("always", true);
            if (term.Needs.Count > 0)
                WriteNames(writer, "needs", term.Needs);
            if (term.Baseline is not null)
                writer.WriteString("baseline", term.Baseline);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static Term? ReadOne(Field field)
    {
        if (!field.IsObjectOf("name", "columns", "always", "needs", "baseline") || ReadName(field["name"]) is not { } name)
            return null;
        return new Term(name, ReadNames(field["columns"]) ?? [name], field["always"].Flag() ?? false, ReadNames(field["needs"]) ?? [])
        {
            Baseline = field["baseline"].Text(LongestName),
        };
    }

    private static string? ReadName(Field field)
    {
        if (field.Element.ValueKind == JsonValueKind.String && !field.Element.ValueEquals(""))
            return field.Text(LongestName);
        field.Expected("a name");
        return null;
    }

    private static string[]? ReadNames(Field field)
    {
        if (field.IsList && field.Element.GetArrayLength() > 0)
            return [.. field.Items().Select(ReadName).OfType<string>()];
        if (field.IsGiven)
            field.Expected("a list of at least one name");
        return null;
    }

    private static void WriteNames(Utf8JsonWriter writer, string field, IReadOnlyList<string> names)
    {
        writer.WriteStartArray(field);
        foreach (var name in names)
            writer.WriteStringValue(name);
        writer.WriteEndArray();
    }
}
