using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace ClassCoupler.LocalHost;

/// <summary>A built Functions app, and the settings that it runs with here.</summary>
internal sealed class FunctionsApp
{
    /// <summary>That of the Flex Consumption plan.</summary>
    private static readonly TimeSpan UsualTimeout = TimeSpan.FromMinutes(30);

    public FunctionsApp(string directory, string storage)
    {
        Directory = Path.GetFullPath(directory);
        var description = JsonNode.Parse(File.ReadAllText(Path.Combine(Directory, "worker.config.json")))!["description"]!;
        WorkerAssembly = Path.Combine(Directory, (string)description["defaultWorkerPath"]!);
        Settings = new Dictionary<string, string?>
        {
            ["AzureWebJobsStorage"] = storage,
            ["FUNCTIONS_WORKER_RUNTIME"] = "dotnet-isolated",
        };

        // host.json is written for Azure, where an instance has one core and is seldom lost. As on Azure, a variable
        // such as AzureFunctionsJobHost__extensions__queues__batchSize has the last word.
        HostJson = new ConfigurationBuilder()
            .AddJsonFile(Path.Combine(Directory, "host.json"))
            .AddInMemoryCollection(new Dictionary<string, string?>
            {
                ["extensions:durableTask:maxConcurrentActivityFunctions"] = $"{Environment.ProcessorCount}",
                ["extensions:durableTask:storageProvider:workItemQueueVisibilityTimeout"] = "00:00:15",
            })
            .AddEnvironmentVariables("AzureFunctionsJobHost__")
            .Build();

        FunctionTimeout = HostJson["functionTimeout"] switch
        {
            null => UsualTimeout,
            "-1" => Timeout.InfiniteTimeSpan,
            var text when TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var limit) && limit > TimeSpan.Zero => limit,
            var text => throw new HostException($"The functionTimeout is '{text}'. It must be a time such as 00:10:00, or -1 for none."),
        };
    }

    public string Directory { get; }

    public string WorkerAssembly { get; }

    /// <summary>The app settings that host and worker share.</summary>
    public IReadOnlyDictionary<string, string?> Settings { get; }

    public IConfiguration HostJson { get; }

    public TimeSpan FunctionTimeout { get; }
}
