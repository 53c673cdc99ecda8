using System.Text.Encodings.Web;
using System.Text.Json;
using ClassCoupler.LocalHost.Azurite;
using ClassCoupler.LocalHost.Http;
using ClassCoupler.LocalHost.Triggers;
using ClassCoupler.LocalHost.Workers;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.LocalHost;

/// <summary>Starts storage, the worker, the triggers and the HTTP gateway, in that order, and stops them in reverse.</summary>
internal static class ServiceHost
{
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(10);
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static async Task RunAsync(HostOptions options, CancellationTokenSource stop)
    {
        var port = LoopbackServer.ChoosePort(options.Port);
        using var data = await DataDirectory.OpenAsync(options.DataDirectory, stop.Token);
        await using var azurite = options.Storage is null ? await AzuriteServer.StartAsync(data, stop.Token) : null;
        var storage = options.Storage ?? azurite!.ConnectionString;
        var app = new FunctionsApp(options.App, storage);
        using var logs = LogFormat.CreateLogs(app.HostJson, stop.Token);

        var supervisor = new WorkerSupervisor(app, logs);
        await using var rpc = LoopbackServer.Create(0, HttpProtocols.Http2, logs, services =>
            services.AddSingleton(supervisor).AddGrpc(grpc => grpc.MaxReceiveMessageSize = null));
        rpc.MapGrpcService<WorkerSupervisor>();
        await rpc.StartAsync(stop.Token);

        var supervising = supervisor.RunAsync(rpc.Urls.Single(), stop.Token);
        try
        {
            var firstWorker = supervisor.WorkerAsync(stop.Token);
            await await Task.WhenAny(firstWorker, supervising);
            var functions = (await firstWorker).Functions;

            var dispatcher = new Dispatcher(supervisor, stop.Token);
            var triggers = await TriggerHost.StartAsync(app, functions, dispatcher, data.HostName, logs, stop.Token);

            using var gateway = new HttpGateway(supervisor, dispatcher, options.Key, logs.CreateLogger<HttpGateway>());
            await using var web = LoopbackServer.Create(port, HttpProtocols.Http1, logs, services => services.AddHttpForwarder());
            gateway.Map(web, functions, app.HostJson["extensions:http:routePrefix"] ?? "api");
            await web.StartAsync(stop.Token);

            var service = JsonSerializer.Serialize(new { url = web.Urls.Single(), storage }, Readable);
            data.Announce(service);
            Parent.Ready(service);

            var ended = await Task.WhenAny(supervising, azurite?.WatchAsync() ?? supervising);
            if (ended.IsFaulted)
                await ended;

            // Hands back leases and unfinished work, which only matters where the storage lives on.
            if (azurite is null || !data.IsTemporary)
                await Task.WhenAny(triggers.StopAsync(), Task.Delay(StopPatience));
        }
        finally
        {
            await stop.CancelAsync();
            await supervising.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
