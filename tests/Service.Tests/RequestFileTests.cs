using System.Text;
using ClassCoupler.Functions.Jobs;

namespace ClassCoupler.Tests;

public class RequestFileTests
{
    [Theory]
    [InlineData("{1}\n{2}", "{1}|{2}")]
    [InlineData("\ufeff{1}\r\n\r\n \t\r{2}\r\n\u001a", "{1}|{2}")]
    [InlineData("# exported today\n{1}\n  // the second\n{2}\n", "{1}|{2}")]
    [InlineData("[\n  {\n\"a\": [1]}, // one\n  \"b\", 3,\n]\n", "{\n\"a\": [1]}|\"b\"|3")]
    [InlineData("[1]\n{2}", "[1]|{2}")]
    [InlineData("[1, 2, 3, 4, 5]", "1|2|3|4")]
    [InlineData("1\n2\n3\n4\n5", "1|2|3|4")]
    [InlineData("[]", "")]
    public void A_file_is_cut_into_its_requests_up_to_a_limit(string file, string requests)
    {
        var found = RequestFile.Split(Encoding.UTF8.GetBytes(file), most: 4);

        Assert.Equal(requests, string.Join('|', found.Select(request => Encoding.UTF8.GetString(request.Span))));
    }
}
