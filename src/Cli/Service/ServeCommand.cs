using System.CommandLine;

namespace ClassCoupler.Cli.Service;

internal sealed class ServeCommand : Command
{
    private readonly Option<int?> port = new("--port")
    {
        Description = "The port on 127.0.0.1 (default: 7071, or any free one if that is taken)",
    };
    private readonly Option<string?> dataDirectory = new("--data-dir")
    {
        HelpName = "folder",
        Description = "Where experiments are kept across restarts (default: ClassCoupler/service in your application data)",
    };

    private readonly Option<string?> storage = new("--storage")
    {
        HelpName = "connection",
        Description = "The connection string of a storage account to use (default: an Azurite of the service's own)",
    };

    public ServeCommand()
        : base(
            "serve",
            $"Run the service on this machine until Ctrl-C. If {ServiceClient.KeyVariable} is set, callers need that key.")
    {
        foreach (var option in (Option[])[port, dataDirectory, storage])
            Add(option);
        SetAction(ServeAsync);
    }

    private static string UsualDataDirectory() => Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create),
        "ClassCoupler",
        "service");

    private async Task<int> ServeAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(port) is < 0 or > ushort.MaxValue)
            throw new RefusalException(RefusalException.Invalid, "--port", "expected 1 to 65535, or 0 for any free port.");
        if (parsed.GetValue(storage) is { } connection && !connection.Contains('=', StringComparison.Ordinal))
        {
            throw new RefusalException(
                RefusalException.Invalid, "--storage", "expected a connection string, such as UseDevelopmentStorage=true.");
        }

        var key = ServiceClient.KeyFromEnvironment();
        var folder = parsed.GetValue(dataDirectory) ?? UsualDataDirectory();
        try
        {
            var options = new LocalServiceOptions(parsed.GetValue(port), folder, parsed.GetValue(storage), key, ShowsLog: true);
            await using var service = await LocalService.StartAsync(options, cancellation);
            Console.WriteLine($"url:     {service.Url}");
            Console.WriteLine($"storage: {service.Storage}");
            Console.WriteLine($"data:    {Path.GetFullPath(folder)}");
            if (key is not null)
                Console.WriteLine($"Callers need the key that is in {ServiceClient.KeyVariable}.");
            Console.WriteLine($"Open {service.Url}/api/ui in a browser. Ctrl-C stops the service.");
            await service.WatchAsync(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // That is how a service is meant to end.
        }

        return ExitStatus.Succeeded;
    }
}
