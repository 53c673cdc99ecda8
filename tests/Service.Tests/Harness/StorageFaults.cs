namespace ClassCoupler.Tests.Harness;

internal enum StorageFault
{
    /// <summary>The connection is closed with no answer.</summary>
    Drop,

    /// <summary>403, as while a role is missing.</summary>
    Refuse,

    /// <summary>The call waits until the fault is mended.</summary>
    Hold,

    /// <summary>The first two calls pass, and the others wait. Batches may be taken in any order, so their numbers would not do.</summary>
    HoldAllButTwo,

    /// <summary>A delayed message, which is how Durable waits between retries, is delivered at once.</summary>
    Hurry,
}

/// <summary>Makes a test's own Azurite misbehave, through <c>faults.js</c>, until this is disposed.</summary>
internal sealed class StorageFaults(string file) : IDisposable
{
    /// <summary>For the service whose Azurite is to obey.</summary>
    public static (string, string?) Variable { get; } =
        ("NODE_OPTIONS", $"--require \"{Repository.PathOf("tests/Service.Tests/Harness/faults.js").Replace('\\', '/')}\"");

    /// <summary>Replaces the faults. A pattern is for a line such as <c>blob PUT /account/experiments/a/result.json</c>.</summary>
    public void Set(params (StorageFault Kind, string Pattern)[] faults)
    {
        JsonArray list = [.. faults.Select(fault => new JsonObject { ["kind"] = $"{fault.Kind}", ["pattern"] = fault.Pattern })];
        File.WriteAllText($"{file}.new", list.ToJsonString());
        File.Move($"{file}.new", file, overwrite: true);
    }

    public void Dispose() => Set();
}
