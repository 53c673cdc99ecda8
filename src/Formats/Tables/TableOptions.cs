using System.Text;
using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Text;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Tables;

/// <summary>What a request says about opening its table.</summary>
/// <param name="NamedColumns">Every column that the request names.</param>
/// <param name="Levels">Every label that it names.</param>
/// <param name="Sheet">By name or number.</param>
/// <param name="Decimal">The decimal mark.</param>
/// <param name="Encoding">That of a text file.</param>
internal sealed record TableOptions(string[] NamedColumns, string[] Levels, string? Sheet, DecimalMark? Decimal, Encoding? Encoding)
{
    /// <summary>Returns null after recording faults.</summary>
    public static TableOptions? Read(Field request, NamesInTable names)
    {
        var faultsBefore = request.Faults.Count;
        var options = new TableOptions(
            names.Columns, names.Labels, TableSettings.Sheet.Read(request), TableSettings.Decimal.Read<DecimalMark>(request), ReadEncoding(request));
        return request.Faults.Count == faultsBefore ? options : null;
    }

    private static Encoding? ReadEncoding(Field request)
    {
        if (TableSettings.Encoding.Read(request) is not { } name)
            return null;

        var encoding = TextEncoding.Named(name);
        if (encoding is null)
            TableSettings.Encoding.In(request).Expected("the name of an encoding, such as utf-8, windows-1251 or shift_jis");
        return encoding;
    }
}
