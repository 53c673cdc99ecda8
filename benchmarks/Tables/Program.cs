// Times the reading of large tables, from the file to the checked request. Each is read by a new process, so that its
// time includes compilation and its peak memory is its own.
using System.Diagnostics;
using System.Text;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Models.Groups;
using ClassCoupler.Requests;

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

const string Grouped = """{"table": {"file": "", "group": "g"}}""";
const string Paired = """{"paired": true, "table": {"file": "", "value": "x", "group": "g", "pairBy": "id"}}""";
(string Name, string Header, Func<int, double, string> Row, string Request)[] shapes =
[
    ("Value and group", "x,g", (i, x) => $"{x:0.######},{(i % 2 == 0 ? "control" : "treated")}", Grouped),
    ("Semicolons, decimal commas", "x;g", (i, x) => $"{x:0.######};{"AB"[i % 2]}".Replace('.', ','), Grouped),
    ("One column, 17 digits", "x", (_, x) => $"{x}", """{"table": {"file": ""}}"""),
    ("Paired by rising keys", "x,g,id", (i, x) => $"{x:0.###},{"AB"[i % 2]},{i / 2}", Paired),
    ("Paired by keys in no order", "x,g,id", (i, x) => $"{x:0.###},{"AB"[i % 2]},{i / 2 * 2_654_435L % 9_999_991}", Paired),
];

Console.WriteLine(
    "| Table | Rows | File, MB | Values or pairs | Seconds | CPU seconds | Peak memory, MB |\n|---|---|---|---|---|---|---|");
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
            Console.Write($"| {shape.Name} | {rows:N0} | {new FileInfo(path).Length / 1e6:0} | ");
            using var child = Process.Start(Environment.ProcessPath!, [path, shape.Request]);
            child.WaitForExit();
            Environment.ExitCode |= child.ExitCode;
        }
    }
}
finally
{
    File.Delete(path);
}
