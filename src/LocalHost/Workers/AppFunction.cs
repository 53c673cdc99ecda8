using System.Text.Json;
using ClassCoupler.LocalHost.Workers.Protocol;

namespace ClassCoupler.LocalHost.Workers;

/// <summary>One function of the app, as its worker describes it.</summary>
internal sealed record AppFunction(string Name, Binding Trigger, Binding? DurableClient)
{
    public static AppFunction From(FunctionMetadata metadata)
    {
        var bindings = metadata.RawBindings.Select(
            raw => JsonSerializer.Deserialize<Binding>(raw, JsonSerializerOptions.Web)!).ToList();
        if (bindings.Find(binding => !binding.IsTrigger && binding.Type is not ("durableClient" or "http")) is { } unknown)
        {
            throw new HostException(
                $"The function {metadata.Name} has a binding of type {unknown.Type}, which this host does not offer.");
        }

        return new AppFunction(metadata.Name, bindings.Single(b => b.IsTrigger), bindings.Find(b => b.Type == "durableClient"));
    }
}

/// <summary>A binding of a function. Which of the optional settings it has depends on its type.</summary>
internal sealed record Binding(
    string Name, string Type, string? Route, string[]? Methods, string? AuthLevel, string? QueueName, string? Connection)
{
    public bool IsTrigger => Type.EndsWith("Trigger", StringComparison.Ordinal);
}
