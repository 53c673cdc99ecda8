[assembly: AssemblyFixture(typeof(SharedService))]

namespace ClassCoupler.Tests.Harness;

/// <summary>
/// One service for all tests that leave it standing, since a start costs more than most tests do. It starts when the first asks for it.
/// </summary>
public class SharedService : IAsyncDisposable
{
    private readonly Scratch data = new();
    private readonly SemaphoreSlim turn = new(1);
    private Served? served;

    private protected virtual (string, string?)[] Variables => [];

    /// <summary>If the service has ended, its successor on the same data.</summary>
    internal async Task<Served> GetAsync()
    {
        await turn.WaitAsync();
        try
        {
            if (served is { Tool.Process.HasExited: false })
                return served;

            await (served?.DisposeAsync() ?? default);
            served = null;
            return served = await Served.StartAsync(data, null, Variables);
        }
        finally
        {
            turn.Release();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await (served?.DisposeAsync() ?? default);
        data.Dispose();
        turn.Dispose();
        GC.SuppressFinalize(this);
    }
}

/// <summary>For tests that take all of a service's cores or memory, and so take turns. Its heap is 1 GiB.</summary>
[CollectionDefinition(nameof(StrainedService))]
public sealed class StrainedService : SharedService, ICollectionFixture<StrainedService>
{
    internal static (string, string?) SmallHeap { get; } = ("DOTNET_GCHeapHardLimit", "0x40000000");

    private protected override (string, string?)[] Variables => [SmallHeap, StorageFaults.Variable];
}

/// <summary>For tests that kill a service's processes or break its storage, and so take turns.</summary>
[CollectionDefinition(nameof(DisturbedService))]
public sealed class DisturbedService : SharedService, ICollectionFixture<DisturbedService>
{
    /// <summary>Keeps most of a run ahead when its first batch is in, on any number of cores.</summary>
    internal static (string, string?) TwoAtATime { get; } =
        ("AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions", "2");

    private protected override (string, string?)[] Variables => [TwoAtATime, StorageFaults.Variable];
}

public abstract class SharedServiceTests(SharedService shared) : IAsyncLifetime
{
    private int loggedBefore;

    /// <summary>An id that no other test uses.</summary>
    protected string Id { get; } = $"t{Guid.NewGuid():N}";

    private protected Served Service { get; private set; } = null!;

    private protected Scratch Scratch { get; } = new();

    private protected Api Api => Service.Api;

    public async ValueTask InitializeAsync()
    {
        Service = await shared.GetAsync();
        loggedBefore = Service.Log.Length;
    }

    public ValueTask DisposeAsync()
    {
        TestContext.Current.TestOutputHelper?.WriteLine(Service.Log[loggedBefore..]);
        Scratch.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    /// <summary>Waits for the service to end, and starts its successor.</summary>
    protected async Task RestartAsync()
    {
        await Service.Tool.ExitAsync();
        await InitializeAsync();
    }
}
