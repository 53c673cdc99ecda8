using System.Text.Json;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Cli.Run;

/// <summary>
/// Words a request's faults for the command line. With a table the user has only flags, so fields go by those. With a
/// request in JSON a field keeps its name, unless its flag was typed.
/// </summary>
/// <param name="given">The flags that were typed.</param>
/// <param name="model">The model of the request.</param>
/// <param name="table">The table's path, if that is what was run.</param>
internal sealed class FaultWording(GivenFlags given, string? model, string? table) : FlagNames(given.Catalog, model)
{
    public override string Of(string path) => table is null ? path : base.Of(path);

    public override string Of(JsonElement example) => table is null ? $"{base.Of(example)}, or {Json.Of(example)}" : base.Of(example);

    public Fault Word(Fault fault)
    {
        var covering = Flags.Where(flag => flag.Covers(fault.Path))
            .OrderByDescending(flag => flag.Parameter is { } one && fault.Path == $"{flag.Setting.Path}.{one.Name}").ToList();
        var flag = covering.Find(flag => given.TextOf(flag) is not null) ?? (table is null ? null : covering.FirstOrDefault());
        if (flag is null)
            return new Fault(table is not null && fault.Path == "table" ? table : fault.Path, fault.Message.In(this));
        if (fault.Path[flag.Setting.Path.Length..] is ['.', .. var part])
            return new Fault($"{flag.Name} ({part})", fault.Message.In(this));

        // A prior or an interval has a structure in JSON, but was typed as numbers.
        var asTyped = flag.Family is null && flag.Setting is not IntervalSetting ? fault : fault with
        {
            Given = given.TextOf(flag) ?? fault.Given,
            Detail = fault.Kind == FaultKind.Missing ? $"{flag.Placeholder}" : fault.Detail,
        };
        return new Fault(flag.Name, asTyped.Message.In(this));
    }
}
