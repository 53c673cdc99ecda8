using System.Text;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests;

/// <summary>A whole request about a table, for any model.</summary>
internal static class TableRequest
{
    /// <param name="model">Its name.</param>
    /// <param name="csv">The table, with a bar for each line break.</param>
    /// <param name="table">The other fields of <c>table</c>, with single quotes for double ones.</param>
    /// <param name="others">The request's other fields, likewise.</param>
    public static Request Read(string model, string csv, string table = "", string others = "")
    {
        static JsonNode Parse(string fields) => JsonNode.Parse($"{{{fields}}}".Replace('\'', '"'))!;
        var request = Parse(others);
        request["model"] = model;
        request["table"] = Parse(table);
        request["table"]!["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv.Replace('|', '\n')));
        return RequestReader.Read(Encoding.UTF8.GetBytes(request.ToJsonString()), new TableReader());
    }

    public static string Refusal(string model, string csv, string table = "", string others = "") =>
        Assert.Throws<RefusalException>(() => Read(model, csv, table, others)).Message;
}
