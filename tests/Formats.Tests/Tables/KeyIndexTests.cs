using ClassCoupler.Formats.Tables.Typed;

namespace ClassCoupler.Tests.Tables;

public sealed class KeyIndexTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(5_000)]
    public void Keys_are_numbered_as_they_first_appear_whenever_they_stop_rising(int rising)
    {
        var random = new Random(1);
        var numbers = Enumerable.Range(0, rising).Select(i => 3 * i).ToList();
        Dictionary<string, int> expected = [];
        var index = new KeyIndex();

        foreach (var number in numbers.Concat(numbers).Concat(Enumerable.Range(0, 60_000).Select(_ => random.Next(40_000))))
        {
            var key = $"é{number}";
            expected.TryAdd(key, expected.Count);
            Assert.Equal(expected[key], index.Of(key));
        }
    }
}
