using System.Globalization;
using System.Text;

namespace ClassCoupler.Functions.Storage;

/// <summary>How far an experiment or a job has come. Only <see cref="Accepted"/> is not an end.</summary>
internal enum State
{
    Accepted,
    Succeeded,
    Failed,
    Canceled,
    Deleting,
}

/// <summary>The values in a blob's metadata, which takes only ASCII and 8 KB in all. Text is kept as base64.</summary>
internal static class Metadata
{
    private const int MaxMessageBytes = 1_500;

    public static Dictionary<string, string> Of(State state, Failure? failure)
    {
        var metadata = new Dictionary<string, string> { ["state"] = state.ToString() };
        if (failure is not null)
        {
            metadata["errorcode"] = failure.Code;
            metadata["errormessage"] = Encode(Shorten(failure.Message));
        }

        return metadata;
    }

    public static State GetState(this IDictionary<string, string> metadata) =>
        metadata.Find("state") is { } state ? Enum.Parse<State>(state) : State.Accepted;

    public static Failure? GetFailure(this IDictionary<string, string> metadata) =>
        metadata.Find("errorcode") is { } code ? new Failure(code, Decode(metadata["errormessage"])) : null;

    public static long GetNumber(this IDictionary<string, string> metadata, string name) =>
        long.Parse(metadata.Find(name) ?? "0", CultureInfo.InvariantCulture);

    public static string? Find(this IDictionary<string, string>? metadata, string name) =>
        metadata is not null && metadata.TryGetValue(name, out var value) ? value : null;

    public static string Number(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Encode(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    public static string Decode(string encoded) => Encoding.UTF8.GetString(Convert.FromBase64String(encoded));

    private static string Shorten(string message)
    {
        System.Text.Unicode.Utf8.FromUtf16(message, stackalloc byte[MaxMessageBytes], out var fits, out _);
        return fits == message.Length ? message : $"{message[..fits]}…";
    }
}
