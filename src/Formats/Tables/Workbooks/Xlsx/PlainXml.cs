using System.Runtime.CompilerServices;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>The elements of a sheet's rows, by their names in XML.</summary>
[Flags]
internal enum Tag
{
    Row = 1,
    C = 2,
    F = 4,
    V = 8,
    Is = 16,
    T = 32,

    /// <summary>Marks an element's end tag.</summary>
    End = 64,
}

/// <summary>The attributes of those elements that matter, by their names in XML.</summary>
internal enum Key
{
    R,
    S,
    T,
    Si,
    Ht,
    Hidden,
    CustomHeight,
}

/// <param name="OfElements">Empty, or such as <c>x:</c>.</param>
/// <param name="HasX14ac">Whether that of Excel's attribute <c>x14ac:dyDescent</c> is declared.</param>
internal sealed record Prefixes(string OfElements, bool HasX14ac);

/// <summary>
/// The tags of a sheet's rows, in the small part of XML that spreadsheets write: known names, double quotes, and no comments or
/// CDATA. It throws at all else, and at a text that ends too soon. So what it reads is well formed, and means the same to any parser.
/// </summary>
internal ref struct PlainXml(ReadOnlySpan<char> text, Prefixes prefixes)
{
    private readonly ReadOnlySpan<char> text = text;
    private int at;

    // A bit for each attribute of the current tag, and where in the text its value is.
    private int given;
    private Places places;

    public Tag Current { get; private set; }

    public bool IsEmptyElement { get; private set; }

    public readonly bool IsAtEnd => at == text.Length;

    public static FormatException Unusual() => new("The XML is not plainly written.");

    /// <summary>Moves to the next tag, over nothing but white space.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tag Next()
    {
        var chars = text;
        var i = at;
        while (chars[i] is ' ' or '\n' or '\r' or '\t')
            i++;
        Require(chars[i++] == '<');
        var isEnd = chars[i] == '/';
        i += isEnd ? 1 : 0;
        foreach (var letter in prefixes.OfElements)
            Require(chars[i++] == letter);

        var start = i;
        while (char.IsAsciiLetterLower(chars[i]))
            i++;
        Current = TagOf(chars[start..i]) | (isEnd ? Tag.End : 0);

        given = 0;
        while (!isEnd && chars[i] == ' ')
            i = chars[i + 1] == '/' ? i + 1 : ReadAttribute(i + 1);
        IsEmptyElement = !isEnd && chars[i] == '/';
        i += IsEmptyElement ? 1 : 0;
        Require(chars[i] == '>');
        at = i + 1;
        return Current;
    }

    public void Expect(Tag tag) => Require(Next() == tag);

    public readonly void ExpectToBeOn(Tag tag) => Require(Current == tag);

    /// <summary>An attribute of the current tag. One that is given is never empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<char> Value(Key key, string otherwise = "") =>
        (given & (1 << (int)key)) == 0 ? otherwise : text.Slice(places[(int)key].Start, places[(int)key].Length);

    /// <summary>The current element's text. Moves to its end tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> Content()
    {
        if (IsEmptyElement)
            return [];

        var rest = text[at..];
        var length = 0;
        var hasReferences = false;
        for (; rest[length] != '<'; length++)
        {
            // A parser would turn a carriage return into a line feed, and refuse "]]>".
            var c = rest[length];
            Require(c is (>= ' ' and < '\uFFFE') or '\n' or '\t');
            Require(c != '>' || !rest[..length].EndsWith(']'));
            hasReferences |= c == '&';
        }

        at += length;
        Expect(Current | Tag.End);
        return hasReferences ? XmlReferences.Resolved(rest[..length]) : rest[..length];
    }

    private static void Require(bool isUsual)
    {
        if (!isUsual)
            throw Unusual();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Tag TagOf(ReadOnlySpan<char> name) => name switch
    {
        "c" => Tag.C,
        "v" => Tag.V,
        "f" => Tag.F,
        "t" => Tag.T,
        "is" => Tag.Is,
        "row" => Tag.Row,
        _ => throw Unusual(),
    };

    /// <summary>Returns the place after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadAttribute(int start)
    {
        var chars = text;
        var equals = start;
        while (chars[equals] != '=')
            equals++;
        Require(chars[equals + 1] == '"');

        var first = equals + 2;
        var end = first;
        while (chars[end] is > '"' and <= '~' and not ('&' or '<'))
            end++;
        Require(chars[end] == '"' && end > first);

        // Nearly all names are r, s or t, which are the first three keys.
        var name = chars[start..equals];
        var key = name is [>= 'r' and <= 't' and var letter] ? letter - 'r' : NumberOf(name, chars[first..end]);
        Require((given & (1 << key)) == 0);
        given |= 1 << key;
        places[key] = (first, end - first);
        return end + 1;
    }

    /// <summary>Attributes that do not matter have numbers too, since no tag may have one twice. Different tags reuse them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int NumberOf(ReadOnlySpan<char> name, ReadOnlySpan<char> value) => name switch
    {
        "si" => (int)Key.Si,
        "ht" => (int)Key.Ht,
        "hidden" => (int)Key.Hidden,
        "customHeight" => (int)Key.CustomHeight,
        "spans" or "cm" or "ref" => 7,
        "customFormat" or "vm" or "aca" => 8,
        "outlineLevel" or "ca" => 9,
        "collapsed" => 10,
        "thickTop" => 11,
        "thickBot" => 12,
        "ph" => 13,
        "x14ac:dyDescent" when prefixes.HasX14ac => 14,
        "xml:space" when value is "preserve" => 15,
        _ => throw Unusual(),
    };

    [InlineArray(16)]
    private struct Places
    {
        private (int Start, int Length) first;
    }
}
