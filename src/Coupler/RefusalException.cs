namespace ClassCoupler;

/// <summary>An input was refused before any draw. The message names every fault found, one to a line.</summary>
public sealed class RefusalException : Exception
{
    internal const string Invalid = "invalid-request";
    internal const string OverLimit = "over-limit";
    internal const string TooCostly = "too-costly";

    internal RefusalException(string code, IReadOnlyList<Fault> faults)
        : base(string.Join('\n', faults))
    {
        Code = code;
        Faults = faults;
    }

    internal RefusalException(string code, string path, Phrase message)
        : this(code, [new Fault(path, message)])
    {
    }

    /// <summary>The kind of refusal, for programs: <c>invalid-request</c>, <c>over-limit</c> or <c>too-costly</c>.</summary>
    public string Code { get; }

    internal IReadOnlyList<Fault> Faults { get; }
}
