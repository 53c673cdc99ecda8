[assembly: AssemblyFixture(typeof(SharedService))]

namespace ClassCoupler.Tests.Harness;

/// <summary>One service for all tests that leave it standing. It starts when the first of them asks for it.</summary>
public sealed class SharedService : IAsyncDisposable
{
    private readonly Scratch data = new();
    private readonly Lazy<Task<Served>> served;

    public SharedService() => served = new(() => Served.StartAsync(data));

    internal Task<Served> GetAsync() => served.Value;

    public async ValueTask DisposeAsync()
    {
        if (served.IsValueCreated)
            await (await served.Value).DisposeAsync();
        data.Dispose();
    }
}

public abstract class SharedServiceTests(SharedService shared) : IAsyncLifetime
{
    /// <summary>An id that no other test uses.</summary>
    protected string Id { get; } = $"t{Guid.NewGuid():N}";

    private protected Served Service { get; private set; } = null!;

    private protected Scratch Scratch { get; } = new();

    private protected Api Api => Service.Api;

    public async ValueTask InitializeAsync() => Service = await shared.GetAsync();

    public ValueTask DisposeAsync()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }
}
