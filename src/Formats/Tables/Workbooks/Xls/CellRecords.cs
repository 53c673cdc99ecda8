using System.Buffers.Binary;

namespace ClassCoupler.Formats.Tables.Workbooks.Xls;

/// <summary>Rows and columns count from 0. Unlike a tuple's, its hash keeps the cells of a row close together.</summary>
internal readonly record struct CellPlace(int Row, int Column);

/// <param name="Formula">What kind of formula the cell has.</param>
/// <param name="Error">Its value if that is an error, such as #DIV/0!.</param>
internal readonly record struct CellRecord(Formula Formula, string? Error);

/// <summary>
/// The formulas and errors of an xls workbook, which ExcelDataReader does not tell: it gives an error as an empty cell.
/// The records are those of [MS-XLS], section 2.4.
/// </summary>
internal static class CellRecords
{
    private const int FormulaRecord = 0x0006;
    private const int EndRecord = 0x000A;
    private const int PasswordRecord = 0x002F;
    private const int SheetRecord = 0x0085;
    private const int TruthOrErrorRecord = 0x0205;

    /// <summary>For each worksheet, its cells of those two kinds.</summary>
    public static List<Dictionary<CellPlace, CellRecord>> BySheet(byte[] workbook)
    {
        // A workbook whose structure is locked is encrypted with a default password, which only ExcelDataReader undoes.
        var globals = Records(workbook, start: 0).ToList();
        if (globals.Exists(record => record.Type == PasswordRecord))
            return [];

        return [.. globals
            .Where(record => record is { Type: SheetRecord, Data: [_, _, _, _, _, 0, ..] })
            .Select(worksheet => Cells(workbook, BinaryPrimitives.ReadInt32LittleEndian(worksheet.Data)))];
    }

    private static Dictionary<CellPlace, CellRecord> Cells(byte[] workbook, int start)
    {
        Dictionary<CellPlace, CellRecord> cells = [];
        foreach (var (type, data) in Records(workbook, start))
        {
            if (type == TruthOrErrorRecord && data[7] == 1)
            {
                cells[new CellPlace(Word(data, 0), Word(data, 2))] = new CellRecord(Formula.None, ErrorText(data[6]));
            }
            else if (type == FormulaRecord)
            {
                var isError = data[6] == 2 && Word(data, 12) == 0xFFFF;
                cells[new CellPlace(Word(data, 0), Word(data, 2))] = new CellRecord(KindOf(data), isError ? ErrorText(data[8]) : null);
            }
        }

        return cells;
    }

    // A formula is stored in reverse Polish order from byte 22, so AVERAGE(B2:B7) begins with its range.
    private static Formula KindOf(ReadOnlySpan<byte> formula)
    {
        if (formula.Length < 31 || formula[22] is not (0x25 or 0x45 or 0x65))
            return Formula.Other;

        var column = formula[2];
        var isInColumn = formula[27] == column && formula[29] == column;
        return isInColumn && Word(formula, 23) != Word(formula, 25) ? Formula.OverColumn : Formula.Other;
    }

    private static IEnumerable<(int Type, ArraySegment<byte> Data)> Records(byte[] workbook, int start)
    {
        var at = start;
        while (at + 4 <= workbook.Length && Word(workbook, at) != EndRecord)
        {
            var length = Word(workbook, at + 2);
            yield return (Word(workbook, at), new ArraySegment<byte>(workbook, at + 4, length));
            at += 4 + length;
        }
    }

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static string ErrorText(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };
}
