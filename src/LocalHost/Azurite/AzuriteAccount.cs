using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;

namespace ClassCoupler.LocalHost.Azurite;

/// <summary>
/// Where an Azurite listens, and its key. The key is a secret and not the emulator's published one, because whoever can
/// write to the queues can start work.
/// </summary>
internal sealed record AzuriteAccount(string Key, int BlobPort, int QueuePort, int TablePort)
{
    public const string Name = "devstoreaccount1";

    /// <summary>The account last saved in the file, so that a connection string outlives a restart; else a new one.</summary>
    public static AzuriteAccount LoadOrCreate(string file) =>
        File.Exists(file)
            ? JsonSerializer.Deserialize<AzuriteAccount>(File.ReadAllText(file), JsonSerializerOptions.Web)!
            : new AzuriteAccount(Convert.ToBase64String(RandomNumberGenerator.GetBytes(64)), 0, 0, 0).OnFreePorts();

    public void Save(string file) => DataDirectory.WriteSecret(file, JsonSerializer.Serialize(this, JsonSerializerOptions.Web));

    public AzuriteAccount OnFreePorts()
    {
        using TcpListener blob = Reserve(), queue = Reserve(), table = Reserve();
        return this with { BlobPort = Port(blob), QueuePort = Port(queue), TablePort = Port(table) };

        static int Port(TcpListener listener) => ((IPEndPoint)listener.LocalEndpoint).Port;
        static TcpListener Reserve()
        {
            var listener = new TcpListener(IPAddress.Loopback, 0);
            listener.Start();
            return listener;
        }
    }

    public string ToConnectionString() =>
        $"DefaultEndpointsProtocol=http;AccountName={Name};AccountKey={Key};"
        + $"BlobEndpoint=http://127.0.0.1:{BlobPort}/{Name};"
        + $"QueueEndpoint=http://127.0.0.1:{QueuePort}/{Name};"
        + $"TableEndpoint=http://127.0.0.1:{TablePort}/{Name};";
}
