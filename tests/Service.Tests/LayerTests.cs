using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using ClassCoupler.Cli.Run;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Functions;

namespace ClassCoupler.Tests;

/// <summary>Holds the compiled code to the layers of docs/architecture.md. Only these tests see every project.</summary>
public sealed class LayerTests
{
    /// <summary>Each may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Messages", "Exceptions", "Numerics", "Streams", "Coupling", "Envelopes", "Summaries", "Data", "Questions", "Models", "Wrappers",
        "Requests", "Results", "Runs", "StateClass", "Custom", "Entry",
    ];

    private static readonly string[] OpenToHosts =
        ["Messages", "Exceptions", "Summaries", "Data", "Questions", "Wrappers", "Requests", "Results", "Runs"];

    private static readonly string Library = typeof(Analysis).Assembly.GetName().Name!;

    private static readonly Lazy<List<(IType From, IType To)>> UsesOfLibrary = new(() =>
    [
        .. from type in new ArchLoader()
               .LoadAssemblies(typeof(Analysis).Assembly, typeof(Report).Assembly, typeof(Ids).Assembly, typeof(RunCommand).Assembly)
               .Build().Types
           from dependency in type.Dependencies
           from used in dependency.TargetGenericArguments.Select(argument => argument.Type).Append(dependency.Target)
           where IsOfLibrary(used)
           select (type, used),
    ]);

    [Fact]
    public void The_library_uses_only_lower_layers()
    {
        var inside = UsesOfLibrary.Value.FindAll(use => IsOfLibrary(use.From));

        Assert.Equal(Layers.Order(), inside.Select(use => LayerOf(use.From)).Distinct().Order());
        AssertNone(inside.Where(use => Array.IndexOf(Layers, LayerOf(use.To)) > Array.IndexOf(Layers, LayerOf(use.From))));
    }

    [Fact]
    public void A_family_of_models_is_used_only_by_itself_and_the_catalog()
    {
        var ofModels = UsesOfLibrary.Value.FindAll(use => LayerOf(use.To) == "Models");

        Assert.Contains(ofModels, use => use.From.Name == "Catalog");
        AssertNone(ofModels.Where(use => use.From.Name != "Catalog" && FamilyOf(use.From) != FamilyOf(use.To)));
    }

    [Fact]
    public void The_other_projects_use_only_the_layers_that_are_meant_for_them()
    {
        var outside = UsesOfLibrary.Value.FindAll(use => use.From.Assembly.Name != Library);

        Assert.Equal(3, outside.Select(use => use.From.Assembly.Name).Distinct().Count());
        AssertNone(outside.Where(use => !OpenToHosts.Contains(LayerOf(use.To))));
    }

    private static void AssertNone(IEnumerable<(IType From, IType To)> uses) =>
        Assert.Equal("", string.Join('\n', uses.Select(use => $"{use.From.FullName} uses {use.To.FullName}").Distinct()));

    private static bool IsOfLibrary(IType type) =>
        !type.IsGenericParameter && type.Assembly?.Name == Library && type.FullName.StartsWith("ClassCoupler.", StringComparison.Ordinal);

    private static string FamilyOf(IType type) => string.Join('.', type.FullName.Split('.').Take(3));

    /// <summary>A folder's name. The public types share one namespace, and stand at the bottom or at the top.</summary>
    private static string LayerOf(IType type) => type.FullName.Split('.', '`', '+', '/')[1] switch
    {
        nameof(RefusalException) or nameof(SamplingException) or nameof(CouplingRule) => "Exceptions",
        nameof(Analysis) or nameof(ExactSampler<>) or nameof(Draw<>) => "Entry",
        var folder => folder,
    };
}
