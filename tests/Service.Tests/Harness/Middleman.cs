using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace ClassCoupler.Tests.Harness;

/// <summary>Stands on loopback between the command line and a test's service, to play a host or a network that misbehaves.</summary>
internal sealed class Middleman : IAsyncDisposable
{
    private readonly WebApplication server;
    private readonly Served service;

    private Middleman(Served service, Func<Middleman, HttpContext, Task> answer)
    {
        this.service = service;
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        server = builder.Build();
        server.Run(call => answer(this, call));
    }

    public string Url => server.Urls.Single();

    public static async Task<Middleman> StartAsync(Served service, Func<Middleman, HttpContext, Task> answer)
    {
        var middleman = new Middleman(service, answer);
        await middleman.server.StartAsync();
        return middleman;
    }

    /// <param name="call">What to ask the service.</param>
    /// <param name="mostBytes">After so many the answer ends, short of the length that it has announced.</param>
    public async Task PassOnAsync(HttpContext call, int mostBytes = int.MaxValue)
    {
        var request = call.Request;
        using var body = request.ContentLength > 0 ? new StreamContent(request.Body) : null;
        var answer = await service.Api.SendAsync(new HttpMethod(request.Method), $"{request.Path}{request.QueryString}", body);
        call.Response.StatusCode = (int)answer.Status;
        call.Response.ContentLength = answer.Body.Length;
        await call.Response.Body.WriteAsync(answer.Body.AsMemory(0, Math.Min(mostBytes, answer.Body.Length)));
    }

    public ValueTask DisposeAsync() => server.DisposeAsync();
}
