using System.Text;
using System.Text.Json.Nodes;
using ClassCoupler.Coupling;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Support;

/// <summary>A finished run with all its draws.</summary>
internal sealed class Run : IDrawSink
{
    private readonly List<double>[] columns;

    private Run(Request request)
    {
        Experiment = Experiment.Prepare(request);
        columns = [.. Experiment.Columns.Select(_ => new List<double>())];
        Result = Experiment.Conclude(Experiment.Draw(new DrawRange(0, request.Draws), this, CancellationToken.None));
    }

    public Experiment Experiment { get; }

    public Result Result { get; }

    public List<int> Classes { get; } = [];

    public List<int> CouplingTimes { get; } = [];

    public List<double> this[string parameter] => columns[Experiment.Columns.ToList().IndexOf(parameter)];

    public static Request Read(string json) => RequestReader.Read(Encoding.UTF8.GetBytes(json));

    public static Request Read(JsonNode json) => Read(json.ToJsonString());

    public static Run Of(Request request, long draws, long seed = 1) => new(request with { Draws = draws, Seed = seed });

    public static Run Of(string json, long draws, long seed = 1) => Of(Read(json), draws, seed);

    public static double LogBayesFactor(JsonNode json) => Experiment.LogBayesFactor(Read(json).Model, CancellationToken.None);

    public static string Example(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Examples", name + ".json"));

    public void Write(DrawChunk chunk)
    {
        Classes.AddRange(chunk.Classes.AsSpan(0, chunk.Count));
        CouplingTimes.AddRange(chunk.CouplingTimes.AsSpan(0, chunk.Count));
        for (var i = 0; i < columns.Length; i++)
            columns[i].AddRange(chunk.Values[i].AsSpan(0, chunk.Count));
    }
}
