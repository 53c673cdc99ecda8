// Times the reading of large tables, from the file to the checked request. Each is read by a new process, so that its
// time includes compilation and its peak memory is its own.
using System.Diagnostics;
using System.Text;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Models.Groups;
using ClassCoupler.Requests;
using ClosedXML.Excel;

if (args is [var file, var request])
{
    var clock = Stopwatch.StartNew();
    var read = RequestReader.Read(Encoding.UTF8.GetBytes(request), new TableReader { OpenFile = _ => File.OpenRead(file) });
    var groups = ((GroupQuestion)read.Question).Model.Groups;
    using var self = Process.GetCurrentProcess();
    Console.WriteLine(
        $"{groups.Sum(group => group["n"]):N0} | {clock.Elapsed.TotalSeconds:0.00} | {self.TotalProcessorTime.TotalSeconds:0.00} "
            + $"| {self.PeakWorkingSet64 / 1e6:0} |");
    return;
}

const string Plain = """{"table": {"file": ""}}""";
const string Grouped = """{"table": {"file": "", "group": "g"}}""";
const string Keyed = """{"paired": true, "table": {"file": "", "value": "x", "group": "g", "pairBy": "id"}}""";
const string InOrder = """{"paired": true, "table": {"file": "", "value": "x", "group": "g"}}""";
(string Name, string Header, Func<int, double, string> Row, string Request)[] shapes =
[
    ("Value and group", "x,g", (i, x) => $"{x:0.######},{(i % 2 == 0 ? "control" : "treated")}", Grouped),
    ("Semicolons, decimal commas", "x;g", (i, x) => $"{x:0.######};{"AB"[i % 2]}".Replace('.', ','), Grouped),
    ("One column, 17 digits", "x", (_, x) => $"{x}", Plain),
    ("Paired in order, beside keys", "x,g,id", (i, x) => $"{x:0.###},{"AB"[i % 2]},{i / 2}", InOrder),
    ("Paired by rising keys", "x,g,id", (i, x) => $"{x:0.###},{"AB"[i % 2]},{i / 2}", Keyed),
    ("Paired by keys in no order", "x,g,id", (i, x) => $"{x:0.###},{"AB"[i % 2]},{i / 2 * 2_654_435L % 9_999_991}", Keyed),
];

Console.WriteLine(
    "\n| Table | Rows | File, MB | Values or pairs | Seconds | CPU seconds | Peak memory, MB |\n|---|---|---|---|---|---|---|");
var path = Path.GetTempFileName();
try
{
    foreach (var shape in shapes)
    {
        foreach (var rows in (int[])[1_000_000, 5_000_000, 10_000_000])
        {
            var random = new Random(1);
            File.WriteAllLines(
                path, Enumerable.Range(0, rows).Select(i => shape.Row(i, 100 * random.NextDouble())).Prepend(shape.Header));
            Time(shape.Name, rows, shape.Request);
        }
    }

    WriteWorkbook(sheets: 300, rows: 20);
    Time("Workbook of 300 sheets", 300 * 20, Grouped);
    WriteWorkbook(sheets: 1, rows: 500_000);
    Time("Workbook of one sheet", 500_000, Grouped);
}
finally
{
    File.Delete(path);
}

void Time(string name, int rows, string json)
{
    Console.Write($"| {name} | {rows:N0} | {new FileInfo(path).Length / 1e6:0.#} | ");
    using var child = Process.Start(Environment.ProcessPath!, [path, json]);
    child.WaitForExit();
    Environment.ExitCode |= child.ExitCode;
}

void WriteWorkbook(int sheets, int rows)
{
    var random = new Random(1);
    using var workbook = new XLWorkbook();
    for (var number = 1; number <= sheets; number++)
    {
        var cells = Enumerable.Range(0, rows).Select(i => new object[] { Math.Round(100 * random.NextDouble(), 3), $"{"AB"[i % 2]}" });
        workbook.AddWorksheet($"Sheet {number}").Cell(1, 1).InsertData(cells.Prepend(["x", "g"]));
    }

    using var stream = File.Create(path);
    workbook.SaveAs(stream);
}
