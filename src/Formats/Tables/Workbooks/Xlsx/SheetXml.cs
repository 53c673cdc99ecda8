using System.Xml;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>Reads a sheet's XML in one pass, however it is written.</summary>
internal sealed class SheetXml(XmlReader xml, SheetFiller filler)
{
    public void Read(CancellationToken cancellation)
    {
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml is { NodeType: XmlNodeType.Element, Depth: 2, LocalName: "row" })
                ReadRow();
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "mergeCell" })
                filler.Merge(xml.GetAttribute("ref"));
        }
    }

    private void ReadRow()
    {
        filler.StartRow(xml.GetAttribute("r") ?? "0", xml.GetAttribute("hidden"), xml.GetAttribute("ht"), xml.GetAttribute("customHeight"));
        if (xml.IsEmptyElement)
            return;

        while (NextChild(depth: 3))
        {
            if (xml.LocalName != "c")
                continue;
            filler.MoveTo(xml.GetAttribute("r"));
            if (!xml.IsEmptyElement)
                ReadCell();
        }

        filler.EndRow();
    }

    private void ReadCell()
    {
        filler.StartCell(xml.GetAttribute("t"), xml.GetAttribute("s") ?? "0");
        var value = "";
        while (NextChild(depth: 4))
        {
            if (xml.LocalName == "v")
                value = Content();
            else if (xml.LocalName == "is")
                value = RichText.Read(xml);
            else if (xml.LocalName == "f")
                filler.SetFormula(xml.GetAttribute("si"), Content());
        }

        filler.EndCell(value);
    }

    /// <summary>Moves to the next element at the given depth, or else to the end of its parent.</summary>
    private bool NextChild(int depth)
    {
        while (xml.Read() && xml.Depth >= depth)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth)
                return true;
        }

        return false;
    }

    private string Content()
    {
        if (xml.IsEmptyElement)
            return "";

        var depth = xml.Depth;
        var content = "";
        while (xml.Read() && xml.Depth > depth)
            content += xml.Value;
        return content;
    }
}
