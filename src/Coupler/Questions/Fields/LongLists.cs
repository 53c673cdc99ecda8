using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace ClassCoupler.Questions.Fields;

/// <summary>
/// Numbers that were taken out of a request's JSON as it was read. In their list a block of them is stood for by a string, which any
/// reader but <see cref="Field.Numbers"/> refuses, and which no user can have written.
/// </summary>
internal sealed class LongLists
{
    /// <summary>No model takes more.</summary>
    private const int MostNumbers = 10_000_000;

    private readonly string secret = Guid.NewGuid().ToString("N");
    private readonly Dictionary<string, List<double>> blocks = [];
    private List<double> latest = [];
    private int numbersBeforeLatest;

    /// <param name="block">The caller fills it, until it adds the next.</param>
    /// <returns>The string that stands for the block.</returns>
    /// <exception cref="RefusalException">The blocks so far are past the limit.</exception>
    public string Add(List<double> block)
    {
        numbersBeforeLatest += latest.Count;
        if (numbersBeforeLatest > MostNumbers)
            throw new RefusalException(RefusalException.OverLimit, "groups", Invariant($"over the limit of {MostNumbers:N0} values."));

        var name = Invariant($"{secret}-{blocks.Count}");
        blocks[name] = latest = block;
        return name;
    }

    /// <returns>Null if the item stands for no block.</returns>
    public List<double>? BlockOf(JsonElement item) => item.ValueKind == JsonValueKind.String
        ? blocks.GetValueOrDefault(Encoding.ASCII.GetString(JsonMarshal.GetRawUtf8Value(item)[1..^1]))
        : null;

    /// <summary>The number of items that the list was written with.</summary>
    public int LengthOf(JsonElement list) => list.EnumerateArray().Sum(item => BlockOf(item)?.Count ?? 1);
}
