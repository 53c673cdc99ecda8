using System.Text;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests;

public sealed class RequestDocumentTests
{
    public static MatrixTheoryData<string, bool> Encodings => new(["utf-8", "utf-16", "utf-16BE"], [false, true]);

    [Theory]
    [MemberData(nameof(Encodings))]
    public void A_request_is_read_as_editors_save_it(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = "// A trial\r\n{\"groups\": [{\"name\": \"Größe\", /* cm */ \"values\": [1, 2,],},],}";

        using var document = RequestDocument.Parse((byte[])[.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text)]);

        Assert.Equal("Größe", document.RootElement.GetProperty("groups")[0].GetProperty("name").GetString());
    }

    [Fact]
    public void A_request_in_a_code_page_keeps_its_numbers_and_warns()
    {
        var bytes = Encoding.Latin1.GetBytes("""{"groups": [{"name": "Größe", "values": [0.1234567890123456789, 2]}]} // für Jo""");

        using var document = RequestDocument.Parse(bytes);

        Assert.Equal("Größe", document.RootElement.GetProperty("groups")[0].GetProperty("name").GetString());
        Assert.Contains("[0.1234567890123456789,2]", document.RootElement.GetRawText());
        Assert.Contains("not in UTF-8", Assert.Single(RequestReader.Read(document.RootElement).Notes.Warnings));
    }
}
