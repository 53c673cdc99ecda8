using System.Text.RegularExpressions;
using ClassCoupler.Functions;
using ClassCoupler.Functions.Storage;

namespace ClassCoupler.Tests;

/// <summary>Holds the templates against the code. No test here asks for a token or opens a connection.</summary>
public class DeploymentTests
{
    /// <summary>Read by Microsoft's host and extensions, not by the app's own code.</summary>
    private static readonly string[] HostSettings = ["AzureWebJobsStorage__tableServiceUri", "APPLICATIONINSIGHTS_AUTHENTICATION_STRING"];

    private static readonly string[] OptionalSettings = ["AzureWebJobsStorage", "AzureFunctionsJobHost__functionTimeout"];

    [Fact]
    public void The_template_sets_exactly_the_settings_that_the_app_reads()
    {
        var block = Regex.Match(
            Repository.Read("infra/modules/app.bicep"), @"var settings = \{\n(.*?)\n\}", RegexOptions.Singleline).Groups[1].Value;
        var deployed = block.Split('\n')
            .Select(line => line.Trim().Split(": ", 2)).ToDictionary(pair => pair[0], pair => pair[1] switch
        {
            "storage.blob" => "https://account.blob.invalid/",
            "storage.queue" => "https://account.queue.invalid/",
            "string(maximumInstances)" => "40",
            var other => other.Trim('\''),
        });
        HashSet<string> read = [];

        var settings = Settings.Read(key =>
        {
            read.Add(key.Replace(":", "__"));
            return deployed.GetValueOrDefault(key.Replace(":", "__"));
        });

        Assert.Equal(deployed.Keys.Order(), read.Except(OptionalSettings).Concat(HostSettings).Order());
        var identity = new StorageIdentity(
            new("https://account.blob.invalid/"), new("https://account.queue.invalid/"), IsManaged: true, "clientId");
        Assert.Equal(new Settings(ConnectionString: null, identity, ActivitiesInFlight: 40, "insightsConnection"), settings);
    }

    [Fact]
    public void The_sample_settings_suffice_and_the_template_makes_the_containers_and_queues_that_the_app_uses()
    {
        var values = JsonNode.Parse(Repository.Read("local.settings.sample.json"))!["Values"]!;

        var storage = new StorageAccount(Settings.Read(key => (string?)values[key]));

        var template = Repository.Read("infra/modules/storage.bicep");
        Assert.Contains(
            $"container in ['{storage.Experiments.Name}', '{storage.Inputs.Name}', '{storage.Jobs.Name}', ", template);
        Assert.Contains($"queue in ['{StorageAccount.JobQueueName}', '{storage.PoisonQueue.Name}']", template);
    }

    [Fact]
    public void The_app_takes_the_least_and_the_most_instances_that_azd_can_set()
    {
        var range = Regex.Match(
            Repository.Read("infra/main.bicep"), @"@minValue\((\d+)\)\n@maxValue\((\d+)\)\nparam maximumInstances int = (\d+)").Groups;
        var parameter = JsonNode.Parse(Repository.Read("infra/main.parameters.json"))!["parameters"]!["maximumInstances"]!;

        Assert.Equal(1, InFlight(range[1].Value));
        Assert.Equal(256, InFlight(range[2].Value));
        Assert.Equal($"${{CLASSCOUPLER_MAXIMUM_INSTANCES={range[3]}}}", (string?)parameter["value"]);

        static int InFlight(string instances) => Settings.Read(key => key switch
        {
            "AzureWebJobsStorage" => "UseDevelopmentStorage=true",
            "CLASSCOUPLER_ACTIVITIES_IN_FLIGHT" => instances,
            _ => null,
        }).ActivitiesInFlight;
    }

    [Theory]
    [InlineData("AzureWebJobsStorage", "")]
    [InlineData("CLASSCOUPLER_ACTIVITIES_IN_FLIGHT", "0")]
    public void A_missing_or_wrong_setting_is_named(string name, string value)
    {
        var error = Assert.Throws<InvalidOperationException>(() =>
            Settings.Read(key => key == name ? value : key == "AzureWebJobsStorage" ? "UseDevelopmentStorage=true" : null));

        Assert.Contains(name, error.Message);
    }
}
