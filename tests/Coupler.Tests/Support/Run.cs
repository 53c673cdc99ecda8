using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using ClassCoupler.Models.Groups;
using ClassCoupler.Questions;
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

    public static double LogBayesFactor(JsonNode json) => Read(json).Question.LogBayesFactor;

    public static string Example(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Examples", name + ".json"));

    /// <summary>Values are rounded because the platform's own logarithm, which set-up uses, may differ in its last bit.</summary>
    public string Digest()
    {
        float[] numbers = [.. Classes, .. CouplingTimes, .. columns.SelectMany(column => column).Select(x => (float)x)];
        return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan())))[..16];
    }

    public void Write(DrawColumns draws)
    {
        Classes.AddRange(draws.Classes.AsSpan(0, draws.Count));
        CouplingTimes.AddRange(draws.CouplingTimes.AsSpan(0, draws.Count));
        for (var i = 0; i < columns.Length; i++)
            columns[i].AddRange(draws.Values[i].AsSpan(0, draws.Count));
    }
}

internal static class RequestParts
{
    extension(Request request)
    {
        /// <summary>That of a test of groups.</summary>
        public IGroupModel Model => ((GroupQuestion)request.Question).Model;
    }

    extension(IQuestion question)
    {
        public double LogBayesFactor => question.Integrate(new SetUp(CancellationToken.None)).Evidence.LogBayesFactor;
    }
}
