using ClassCoupler.LocalHost.Workers;
using Microsoft.Azure.WebJobs;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host.Config;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

#pragma warning disable CS0618 // IWebHookProvider is marked as not meant for apps. This is a host.

namespace ClassCoupler.LocalHost.Triggers;

/// <summary>Microsoft's Durable engine and queue listener, the same extensions that the Azure host loads.</summary>
internal static class TriggerHost
{
    public static async Task<IHost> StartAsync(
        FunctionsApp app,
        IEnumerable<AppFunction> functions,
        Dispatcher dispatcher,
        string hostName,
        ILoggerFactory logs,
        CancellationToken stopping)
    {
        var host = new HostBuilder()
            .ConfigureWebJobs(webJobs => webJobs.AddDurableTask().AddAzureStorageQueues())
            .ConfigureAppConfiguration(configuration =>
            {
                // The environment stays out: the extensions take variables such as CONTAINER_NAME as signs of Azure.
                configuration.Sources.Clear();
                configuration.AddInMemoryCollection(app.Settings);
                configuration.AddInMemoryCollection(
                    app.HostJson.AsEnumerable()
                        .Select(setting => KeyValuePair.Create($"AzureWebJobs:{setting.Key}", setting.Value)));

                // Durable names a lease's holder by these two, else by the machine, which two hosts may share.
                configuration.AddInMemoryCollection([new("WEBSITE_CURRENT_STAMPNAME", "local"), new("RoleInstanceId", hostName)]);
            })
            .ConfigureServices(services => services
                .AddSingleton(logs)
                .AddSingleton<ITypeLocator>(new TriggerMethods(functions, dispatcher))
                .AddSingleton<IWebHookProvider, NoWebHooks>()
                .AddSingleton<IApplicationLifetimeWrapper>(new Lifetime(stopping))
                .AddSingleton<IHostLifetime, NoSignals>())
            .Build();

        await host.StartAsync(stopping);
        await host.Services.GetRequiredService<IJobHost>()
            .CallAsync(TriggerMethods.BindDurableClient, cancellationToken: stopping);
        return host;
    }

    /// <summary>Durable's own HTTP API is not served, but the extension insists on an address for it.</summary>
    private sealed class NoWebHooks : IWebHookProvider
    {
        public Uri GetUrl(IExtensionConfigProvider extension) => new("http://localhost/runtime/webhooks/durabletask");
    }

    /// <summary>
    /// Tells Durable that an invocation failed because the host is stopping, so that it goes back on its queue.
    /// </summary>
    private sealed record Lifetime(CancellationToken OnStopping) : IApplicationLifetimeWrapper
    {
        public CancellationToken OnStarted => CancellationToken.None;

        public CancellationToken OnStopped => CancellationToken.None;
    }
}
