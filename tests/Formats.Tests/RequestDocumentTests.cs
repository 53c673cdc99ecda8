using System.Text;
using ClassCoupler.Formats.Requests;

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
}
