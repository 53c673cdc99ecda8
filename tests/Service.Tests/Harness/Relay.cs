using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ClassCoupler.Tests.Harness;

/// <summary>Stands between a service and the tests' own Azurite, on loopback, so that a test can pull the cable.</summary>
internal sealed partial class Relay : IDisposable
{
    private readonly List<TcpListener> listeners = [];
    private readonly ConcurrentDictionary<string, CancellationTokenSource> cables = new();

    public Relay(string storage) => Storage = Endpoint().Replace(storage, endpoint =>
    {
        var (service, listener) = (endpoint.Groups["service"].Value, new TcpListener(IPAddress.Loopback, 0));
        listener.Start();
        listeners.Add(listener);
        _ = AcceptAsync(listener, service, int.Parse(endpoint.Groups["port"].Value, provider: null));
        return $"{service}Endpoint=http://{listener.LocalEndpoint}";
    });

    /// <summary>A connection string that leads through the relay.</summary>
    public string Storage { get; }

    /// <summary>Drops the connections to Blob, Queue or Table, and every new one.</summary>
    public void Cut(params string[] services) => Array.ForEach(services, service => Cable(service).Cancel());

    public void Mend() => cables.Clear();

    public void Dispose() => listeners.ForEach(listener => listener.Dispose());

    [GeneratedRegex(@"(?<service>\w+)Endpoint=http://127\.0\.0\.1:(?<port>\d+)")]
    private static partial Regex Endpoint();

    private CancellationTokenSource Cable(string service) => cables.GetOrAdd(service, _ => new());

    private async Task AcceptAsync(TcpListener listener, string service, int port)
    {
        while (true)
            _ = CarryAsync(await listener.AcceptTcpClientAsync(), port, Cable(service).Token);
    }

    private static async Task CarryAsync(TcpClient accepted, int port, CancellationToken connected)
    {
        using TcpClient near = accepted, far = new() { NoDelay = true };
        near.NoDelay = true;
        await far.ConnectAsync(IPAddress.Loopback, port, connected);
        await Task.WhenAny(
            near.GetStream().CopyToAsync(far.GetStream(), connected), far.GetStream().CopyToAsync(near.GetStream(), connected));
    }
}
