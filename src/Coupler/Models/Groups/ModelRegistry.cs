using ClassCoupler.Models.Groups.Counts;
using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Models.Groups.StudentT;
using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups;

internal static class ModelRegistry
{
    /// <summary>The first is the default.</summary>
    public static IReadOnlyList<IModelReader> Readers { get; } =
        [new NormalReader(), new StudentTReader(), new BinomialReader(), new PoissonReader()];

    public static IModelReader? Find(Field model)
    {
        var name = model.IsGiven ? model.Choice([.. Readers.Select(reader => reader.Name)]) : Readers[0].Name;
        return Readers.FirstOrDefault(reader => reader.Name == name);
    }
}
