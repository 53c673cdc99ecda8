using System.Globalization;
using Azure.Core;
using Azure.Identity;

namespace ClassCoupler.Functions;

/// <summary>Every app setting that the app's own code reads. Storage is named by the settings that the host uses too.</summary>
/// <param name="ConnectionString">Storage with a key, or the emulator.</param>
/// <param name="Identity">Storage without a key, where there is no connection string.</param>
/// <param name="ActivitiesInFlight">
/// How many activities one experiment or job keeps scheduled, and so how many cores it can use.
/// </param>
/// <param name="ApplicationInsights">The connection string for telemetry, if any is wanted.</param>
internal sealed record Settings(
    string? ConnectionString, StorageIdentity? Identity, int ActivitiesInFlight, string? ApplicationInsights)
{
    private const string Storage = "AzureWebJobsStorage";
    private const string InFlight = "CLASSCOUPLER_ACTIVITIES_IN_FLIGHT";
    private const int MostInFlight = 256;

    /// <summary>The <c>functionTimeout</c> of host.json, which this setting overrides.</summary>
    private const string TimeoutOverride = "AzureFunctionsJobHost:functionTimeout";

    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(1);

    public TimeSpan FunctionTimeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// When the app gives up a step or a call itself. At the timeout the host would restart the worker, and with it all other work.
    /// </summary>
    public TimeSpan Deadline => FunctionTimeout * 0.8;

    /// <param name="setting">
    /// Looks up a configuration key, which has a colon where the setting's name has two underscores.
    /// </param>
    public static Settings Read(Func<string, string?> setting)
    {
        var connectionString = Optional(Storage);
        var identity = connectionString is not null ? null : new StorageIdentity(
            new Uri(Required("blobServiceUri")),
            new Uri(Required("queueServiceUri")),
            IsManaged: string.Equals(Optional($"{Storage}:credential"), "managedidentity", StringComparison.OrdinalIgnoreCase),
            Optional($"{Storage}:clientId"));

        var inFlight = Math.Clamp(2 * Environment.ProcessorCount, 8, MostInFlight);
        if (Optional(InFlight) is { } text
            && !(int.TryParse(text, CultureInfo.InvariantCulture, out inFlight) && inFlight is >= 1 and <= MostInFlight))
        {
            throw new InvalidOperationException(
                $"The setting {InFlight} is '{text}'. It must be a whole number from 1 to {MostInFlight}.");
        }

        var settings = new Settings(connectionString, identity, inFlight, Optional("APPLICATIONINSIGHTS_CONNECTION_STRING"));

        // To the host, -1 is no timeout at all.
        return TimeSpan.TryParse(Optional(TimeoutOverride), CultureInfo.InvariantCulture, out var timeout)
            ? settings with { FunctionTimeout = timeout > TimeSpan.Zero && timeout < LongestTimeout ? timeout : LongestTimeout }
            : settings;

        string? Optional(string key) => setting(key) is { Length: > 0 } value ? value : null;
        string Required(string name) =>
            Optional($"{Storage}:{name}") ?? throw new InvalidOperationException($"Set either {Storage} or {Storage}__{name}.");
    }
}

/// <summary>
/// Where keyless storage is, and who the app is there: a managed identity, or else the developer who is signed in.
/// </summary>
internal sealed record StorageIdentity(Uri Blobs, Uri Queues, bool IsManaged, string? ClientId)
{
    public TokenCredential Credential
    {
        get => field ??= IsManaged
            ? new ManagedIdentityCredential(
                ClientId is null ? ManagedIdentityId.SystemAssigned : ManagedIdentityId.FromUserAssignedClientId(ClientId))
            : new DefaultAzureCredential();
        init;
    }
}
