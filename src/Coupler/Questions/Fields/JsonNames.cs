using System.Text.Json;

namespace ClassCoupler.Questions.Fields;

internal static class JsonNames
{
    /// <summary>How a choice is spelled in a request: <c>twoSided</c>.</summary>
    public static string JsonName(this Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());
}
