using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.LocalHost.Http;

/// <summary>A web server on 127.0.0.1 that no file or variable can configure to listen elsewhere.</summary>
internal static class LoopbackServer
{
    private const int UsualPort = 7071;

    public static WebApplication Create(
        int port, HttpProtocols protocols, ILoggerFactory logs, Action<IServiceCollection> addServices)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // How large a body may be is for the app to say.
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.AddServerHeader = false;
            kestrel.Listen(IPAddress.Loopback, port, endpoint => endpoint.Protocols = protocols);
        });
        addServices(builder.Services.AddRoutingCore().AddSingleton(logs).AddSingleton<IHostLifetime, NoSignals>());
        return builder.Build();
    }

    /// <summary>Settles on a port before anything slow has started.</summary>
    public static int ChoosePort(int? wanted)
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, wanted ?? UsualPort);
            probe.Start();
            return wanted ?? UsualPort;
        }
        catch (SocketException e)
        {
            return wanted is null ? 0 : throw new HostException($"Port {wanted} cannot be used: {e.Message}. Choose another.", e);
        }
    }
}
