using System.Text;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests;

/// <summary>A request that is read as a stream must read just as it does as one document, be it good or bad.</summary>
public class StreamedRequestTests
{
    private const int Count = 150_000;

    [Theory]
    [InlineData(",", "utf-8")]
    [InlineData(" , /* a, 1 */\r\n", "utf-8")]
    [InlineData(", // 2,\n", "utf-16")]
    [InlineData(",", "iso-8859-1")]
    public void It_gives_the_same_request_from_a_small_document(string separator, string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var name = $"Größe{new string(' ', 20)}";
        var text = $$"""
            { "groups": [{ "values": [{{Values(1, separator)}},], "name": "{{name}}" }, { "values": [{{Values(2, separator)}}, -0.0] }],
              /* {{new string('x', 200_000)}} */ "seed": 1 }
            """;
        byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];

        using var streamed = StreamedRequest.Read(new MemoryStream(bytes));

        using var whole = RequestDocument.Parse(bytes);
        Assert.Equal(
            RequestReader.Read(whole.RootElement).ToJsonWithNotes(),
            RequestReader.Read(streamed.Root, lists: streamed.Lists).ToJsonWithNotes());
        Assert.InRange(streamed.Root.GetProperty("groups")[1].GetProperty("values").GetArrayLength(), 1, Count / 100);
    }

    [Theory]
    [InlineData("null")]
    [InlineData("\"7\"")]
    [InlineData("[1, 2]")]
    [InlineData("{ \"values\": [1] }")]
    [InlineData("1e999")]
    [InlineData("1E+300")]
    [InlineData("1 2")]
    [InlineData("\n\n  NaN")]
    [InlineData("[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[")]
    public void A_fault_among_the_values_is_told_in_the_same_words(string fault)
    {
        var bytes = Encoding.UTF8.GetBytes($$"""{ "groups": [{ "values": [{{Values(1, ",")}}, {{fault}}, {{Values(2, ",")}}] }] }""");

        var refusal = Assert.Throws<RefusalException>(() =>
        {
            using var streamed = StreamedRequest.Read(new MemoryStream(bytes));
            return RequestReader.Read(streamed.Root, lists: streamed.Lists);
        });

        var expected = Assert.Throws<RefusalException>(() => RequestReader.Read(bytes));
        Assert.Equal((expected.Code, expected.Message), (refusal.Code, refusal.Message));
    }

    [Fact]
    public void Far_too_many_values_are_refused_before_they_are_all_read()
    {
        var text = new StringBuilder("""{ "groups": [{ "values": [""").Insert(26, "1,", 12_000_000).Append("1] }] }");
        var stream = new MemoryStream(Encoding.ASCII.GetBytes(text.ToString()));

        var refusal = Assert.Throws<RefusalException>(() => StreamedRequest.Read(stream));

        Assert.Contains("limit of 10,000,000 values", refusal.Message);
        Assert.True(stream.Position < stream.Length);
    }

    private static string Values(int seed, string separator)
    {
        var random = new Random(seed);
        return string.Join(separator, Enumerable.Range(0, Count).Select(_ => $"{random.Next(-9999, 9999)}.{random.Next(99)}e-2"));
    }
}
