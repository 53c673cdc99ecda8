namespace ClassCoupler.Tests.Tables;

/// <summary>Random tables that are what they seem must lose no row and raise no alarm.</summary>
public sealed class PlainTableTests
{
    private const int Tables = 4000;

    private static readonly string[] Names = "Anna Bob Carla Dmitri Eve Farid Gus Hana Ines Jo Kofi Lena Mo Nils Olga Pia".Split(' ');

    private static readonly Func<Random, double>[] Measures =
    [
        random => random.Next(1, 6),
        random => random.Next(2),
        random => random.Next(18, 80),
        random => 10 * random.Next(1, 5),
        random => Math.Round(10 + random.NextDouble() + random.NextDouble(), 1),
        random => Math.Round(Math.Exp(6 * random.NextDouble()), 2),
        random => Math.Floor(-3 * Math.Log(1 - random.NextDouble())),
    ];

    private static readonly Func<Random, int, string>[] Labels =
    [
        (_, row) => $"{row + 1}",
        (_, row) => $"s{row}",
        (_, row) => $"2024-03-{row + 1:00}",
        (_, row) => Names[row],
        (_, row) => row % 2 == 0 ? "control" : "treated",
        (random, _) => random.GetItems(["north", "south", "east", "west"], 1)[0],
    ];

    [Fact]
    public void Every_value_is_read_and_hardly_any_table_draws_a_warning()
    {
        var random = new Random(12);
        List<string> warned = [];
        for (var round = 0; round < Tables; round++)
        {
            var labels = random.GetItems(Labels, random.Next(3));
            var measures = random.GetItems(Measures, random.Next(1, 4));
            double[][] values = [.. Enumerable.Range(0, random.Next(3, Names.Length + 1))
                .Select(_ => Array.ConvertAll(measures, measure => measure(random)))];
            var header = labels.Select((_, i) => $"label{i}").Concat(measures.Select((_, i) => $"x{i}"));
            var rows = values.Select((row, i) => labels.Select(label => label(random, i)).Concat(row.Select(value => $"{value}")));
            var table = string.Join('\n', rows.Prepend(header).Select(cells => string.Join(',', cells)));

            var reading = Reading.Of(table, "value=x0");

            Assert.True($"x0: {string.Join(' ', values.Select(row => row[0]))}" == reading.Text, $"{table}\n{reading}");
            warned.AddRange(reading.Warnings.Take(1).Select(warning => table + "\n" + warning));
        }

        Assert.True(warned.Count < Tables / 200, $"{warned.Count} tables, such as:\n{string.Join("\n\n", warned.Take(8))}");
    }
}
