using System.Runtime.CompilerServices;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>Reads rows whose cells have at most a formula and then a value or a text in one font. It throws at any others.</summary>
internal static class PlainRows
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(PlainXml xml, SheetFiller filler)
    {
        while (!xml.IsAtEnd)
        {
            xml.Expect(Tag.Row);
            filler.StartRow(xml.Value(Key.R, "0"), xml.Value(Key.Hidden), xml.Value(Key.Ht), xml.Value(Key.CustomHeight));
            if (!xml.IsEmptyElement)
                ReadCells(ref xml, filler);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadCells(ref PlainXml xml, SheetFiller filler)
    {
        while (xml.Next() == Tag.C)
        {
            filler.MoveTo(xml.Value(Key.R));
            if (!xml.IsEmptyElement)
                ReadCell(ref xml, filler);
        }

        xml.ExpectToBeOn(Tag.Row | Tag.End);
        filler.EndRow();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadCell(ref PlainXml xml, SheetFiller filler)
    {
        filler.StartCell(TypeOf(xml.Value(Key.T)), xml.Value(Key.S, "0"));
        if (xml.Next() == Tag.F)
        {
            filler.SetFormula(xml.Value(Key.Si) is { IsEmpty: false } shared ? shared.ToString() : null, xml.Content());
            xml.Next();
        }

        ReadOnlySpan<char> value = [];
        if (xml.Current == Tag.V)
        {
            value = xml.Content();
            xml.Next();
        }
        else if (xml is { Current: Tag.Is, IsEmptyElement: false })
        {
            xml.Expect(Tag.T);
            value = RichText.Unescaped(xml.Content());
            xml.Expect(Tag.Is | Tag.End);
            xml.Next();
        }

        xml.ExpectToBeOn(Tag.C | Tag.End);
        filler.EndCell(value);
    }

    // The common types need no string of their own.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string? TypeOf(ReadOnlySpan<char> type) => type switch
    {
        "" => null,
        "n" => "n",
        "s" => "s",
        "inlineStr" => "inlineStr",
        _ => type.ToString(),
    };
}
