using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ClassCoupler.Data;

namespace ClassCoupler.Questions.Fields;

/// <summary>
/// One place in a request. Its readers return null when the field is absent (or JSON null) and when it is wrong; a
/// wrong one is recorded with its path, its value and what is allowed.
/// </summary>
internal readonly record struct Field(JsonElement Element, string Path, Faults Faults)
{
    public bool IsGiven => Element.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public bool IsList => Element.ValueKind == JsonValueKind.Array;

    public bool IsObject => Element.ValueKind == JsonValueKind.Object;

    /// <summary>By path, the fields that stand in for some of those below this one, as a test's own do for the request's.</summary>
    public IReadOnlyDictionary<string, Field>? StandIns { get; init; }

    /// <summary>The numbers that the request's JSON only stands for, if it was read as a stream.</summary>
    public LongLists? LongLists { get; init; }

    public Field this[string name]
    {
        get
        {
            var path = Path.Length == 0 ? name : $"{Path}.{name}";
            return StandIns is not null && StandIns.TryGetValue(path, out var standIn)
                ? standIn with { Faults = Faults }
                : new Field(Child(Element, name), path, Faults) { StandIns = StandIns, LongLists = LongLists };
        }
    }

    public void Refuse(Phrase message) => Faults.Add(new Fault(Path, message));

    /// <summary>As <see cref="Forbid"/>, for a value that is not worth quoting.</summary>
    public void RefuseIfGiven(Phrase message)
    {
        if (IsGiven)
            Refuse(message);
    }

    public void RefuseOverLimit(Phrase message) => Faults.AddOverLimit(new Fault(Path, message));

    /// <summary>Records that the field is missing, or that its value is not the kind described.</summary>
    public void Expected(Phrase allowed) => Faults.Add(Unexpected(allowed));

    /// <summary>Refuses the field if it is given.</summary>
    public void Forbid(Phrase reason)
    {
        if (IsGiven)
            Faults.Add(new Fault(FaultKind.Conflict, Path, reason, AsWritten()));
    }

    /// <summary>Whether this is an object. Fields other than the given ones, and repeated ones, are refused.</summary>
    public bool IsObjectOf(params IReadOnlyList<string> names)
    {
        if (!IsObject)
        {
            Expected($"an object with {Alternatives(names)}");
            return false;
        }

        HashSet<string> seen = [];
        foreach (var property in Element.EnumerateObject())
        {
            var name = Decode(() => property.Name) ?? "\uFFFD";
            var path = (Path.Length == 0 ? "" : Path + ".") + Excerpt(name);
            if (!names.Contains(name))
                Faults.Add(new Fault(FaultKind.Unknown, path, Alternatives(names)));
            else if (!seen.Add(name))
                Faults.Add(new Fault(path, "given more than once."));
        }

        return true;
    }

    public IEnumerable<Field> Items()
    {
        var index = 0;
        foreach (var item in Element.EnumerateArray())
            yield return new Field(item, Invariant($"{Path}[{index++}]"), Faults) { LongLists = LongLists };
    }

    public double? Number(NumberRange range) => IsGiven ? RequiredNumber(range) : null;

    public double? RequiredNumber(NumberRange range)
    {
        if (IsNumberIn(Element, range, out var value))
            return value;
        Expected(range.ToString());
        return null;
    }

    /// <summary>A list of numbers, read without making a field for each.</summary>
    public double[]? Numbers(NumberRange range)
    {
        if (!IsList || Element.GetArrayLength() == 0)
        {
            Expected("a list of at least one number");
            return null;
        }

        var faultsBefore = Faults.Count;
        var values = new double[LongLists?.LengthOf(Element) ?? Element.GetArrayLength()];
        var index = 0;
        foreach (var item in Element.EnumerateArray())
        {
            if (LongLists?.BlockOf(item) is not { } block)
            {
                if (!IsNumberIn(item, range, out values[index]))
                    RefuseItem(item, index, range);
                index++;
                continue;
            }

            foreach (var number in block)
            {
                if (!range.Contains(number))
                    RefuseItem(JsonElement.Parse(Invariant($"{number:R}")), index, range);
                values[index++] = number + 0d;
            }
        }

        return Faults.Count == faultsBefore ? values : null;
    }

    public bool? Flag()
    {
        if (Element.ValueKind is JsonValueKind.True or JsonValueKind.False)
            return Element.GetBoolean();
        if (IsGiven)
            Expected("true or false");
        return null;
    }

    public string? Text(int longest = int.MaxValue)
    {
        var text = AsText();
        if (!IsGiven || text?.Length <= longest)
            return text;
        if (text is null && Element.ValueKind == JsonValueKind.String)
            Expected("valid Unicode text; save the request as UTF-8");
        else
            Expected(longest == int.MaxValue ? "text" : Invariant($"text of at most {longest} characters"));
        return null;
    }

    public string? Choice(params IReadOnlyList<string> names)
    {
        var text = AsText();
        if (!IsGiven || (text is not null && names.Contains(text)))
            return text;
        Expected(Alternatives([.. names.Select(name => $"\"{name}\"")]));
        return null;
    }

    /// <summary>The fault of a value that is missing, or not the kind described.</summary>
    public Fault Unexpected(Phrase allowed) => Element.ValueKind == JsonValueKind.Undefined
        ? new Fault(FaultKind.Missing, Path, allowed)
        : new Fault(FaultKind.WrongValue, Path, allowed, AsWritten());

    // Adding zero turns −0 into 0, so that equal requests are equal bytes.
    private static bool IsNumberIn(JsonElement element, NumberRange range, out double value)
    {
        value = element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out var number) ? number + 0d : double.NaN;
        return range.Contains(value);
    }

    // A JSON string can hold half a surrogate pair or bytes that are not UTF-8, and then cannot be read.
    private static T? Decode<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            return default;
        }
    }

    private static JsonElement Child(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object ? Decode(() => parent.TryGetProperty(name, out var child) ? child : default) : default;

    private void RefuseItem(JsonElement item, int index, NumberRange range) =>
        new Field(item, Invariant($"{Path}[{index}]"), Faults).Expected(range.ToString());

    private string? AsText() => Element.ValueKind == JsonValueKind.String ? Decode(Element.GetString) : null;

    private string AsWritten()
    {
        var raw = JsonMarshal.GetRawUtf8Value(Element);
        return Excerpt(Encoding.UTF8.GetString(raw[..Math.Min(raw.Length, 8 * LongestQuote)]));
    }
}
