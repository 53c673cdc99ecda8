using System.Text.Json.Nodes;
using ClassCoupler.Coupling;
using ClassCoupler.Models.Regression;
using ClassCoupler.Models.Regression.Cubes;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Streams;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Regression;

/// <summary>Made-up regressions. Each row holds its columns and then its response.</summary>
internal sealed record Simulated(double[][] Rows, int[] Widths, int ForcedCount = 0, string Prior = "{}")
{
    private static readonly string[] Priors =
    [
        "{}",
        """{"inclusion": {"family": "fixed", "value": 0.5}, "coefficients": {"family": "zellner", "g": 50}}""",
        """{"inclusion": {"family": "fixed", "value": 0.02}, "coefficients": {"family": "zellnerSiow", "scale": 0.01}}""",
        """{"inclusion": {"family": "beta", "alpha": 5, "beta": 0.3}, "coefficients": {"family": "zellnerSiow", "scale": 20}}""",
        """{"inclusion": {"family": "beta", "alpha": 0.5, "beta": 4}, "coefficients": {"family": "zellner", "g": 0.5}}""",
    ];

    public Request Request => Run.Read(ToJson());

    public RegressionQuestion Question => (RegressionQuestion)Request.Question;

    /// <summary>Neighbouring columns have the given correlation, and every fourth has an effect of that many standard errors.</summary>
    public static Simulated Of(int seed, int rows, int[] widths, double correlation = 0.5, double effect = 3)
    {
        var random = new Random(seed);
        var table = new double[rows][];
        for (var i = 0; i < rows; i++)
        {
            var row = table[i] = new double[widths.Sum() + 1];
            row[^1] = Normal.Sample(random, 0, 1);
            for (var j = 0; j < row.Length - 1; j++)
            {
                var own = Normal.Sample(random, 0, 1);
                row[j] = j == 0 ? own : correlation * row[j - 1] + Math.Sqrt(1 - correlation * correlation) * own;
                row[^1] += j % 4 == 1 ? effect / Math.Sqrt(rows) * row[j] : 0;
            }
        }

        return new Simulated(table, widths);
    }

    public static int[] Numeric(int terms) => [.. Enumerable.Repeat(1, terms)];

    /// <summary>From independent to nearly collinear, from no effect to a nearly perfect fit, with and without rows to spare.</summary>
    public static Simulated Awkward(int seed, int freeTerms)
    {
        var random = new Random(seed);
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var forced = OneOf(0, 0, 1, 2);
        var widest = OneOf(1, 1, 3);
        var narrowest = OneOf(1, 1, Math.Min(2, widest));
        int[] widths = [.. Enumerable.Range(0, forced + freeTerms).Select(_ => random.Next(narrowest, widest + 1))];
        var rows = widths.Sum() + OneOf(3, 12, 100, 600);
        var design = Of(seed, rows, widths, OneOf(0, 0.5, -0.8, 0.99, 0.999999), OneOf(0, 2, 4, 30, 1e4));
        return design with { ForcedCount = forced, Prior = Priors[seed % Priors.Length] };
    }

    /// <summary>The posterior through sub-cubes, however few the terms, split until a draw takes at most five steps.</summary>
    public static RegressionPosterior InCubes(SubsetWeights weights, bool usesGains, double pilotWork)
    {
        var search = Search(weights, usesGains);
        var logMass = new Enumeration(weights, CancellationToken.None).LogMass;
        while (search.LogMass > logMass + Math.Log(5))
            search.Refine(1 + search.Work / 20, CancellationToken.None);

        var envelope = search.ToEnvelope();
        var pilot = new MassPilot(weights, envelope, earlier: null);
        pilot.RunUntil(running => running.Work > pilotWork, CancellationToken.None);
        return new RegressionPosterior(weights, new SampledSubsets(weights, envelope, pilot.ToEstimate()));
    }

    public static ICubeSearch Search(SubsetWeights weights, bool usesGains) =>
        usesGains ? new GainSearch(weights, new FullFit(weights.Design)) : new FitSearch(weights, new FullFit(weights.Design));

    /// <summary>Exact draws by the coupler, a list for each parameter, with what the candidates counted.</summary>
    public static (List<double>[] Columns, DrawCounts Counts) Draw(IPosterior posterior, int count, int seed)
    {
        var candidates = posterior.Tuned(Within.Both);
        var chunk = new DrawChunk(posterior.Parameters.Count, posterior.CounterCount);
        var sampler = new ChunkSampler(candidates, chunk, CouplingRule.Staggered, StreamKey.Of(seed), Cost.OfOneClass(candidates));
        List<double>[] columns = [.. posterior.Parameters.Select(_ => new List<double>())];
        long[] classes = new long[2], counters = new long[posterior.CounterCount];
        for (var first = 0; first < count; first += chunk.Count)
        {
            sampler.Draw(first, Math.Min(Deviates.Capacity, count - first), CancellationToken.None);
            for (var i = 0; i < columns.Length; i++)
                columns[i].AddRange(chunk.Values[i].AsSpan(0, chunk.Count));
            foreach (var of in chunk.Classes.AsSpan(0, chunk.Count))
                classes[of]++;
            for (var i = 0; i < counters.Length; i++)
                counters[i] += chunk.Counters[i];
        }

        return (columns, new DrawCounts(count, classes, counters));
    }

    /// <summary>As if each row occurred that many times.</summary>
    public RegressionQuestion Repeated(long times)
    {
        var statistics = SufficientStatistics.Of(Rows.Length, Rows[0].Length, (row, columns) =>
        {
            Rows[row].CopyTo(columns);
            return times;
        });
        return Question with { Data = Question.Data with { Statistics = statistics } };
    }

    public JsonObject ToJson()
    {
        var terms = Widths.Select((width, i) => new JsonObject
        {
            ["name"] = $"x{i + 1}",
            ["columns"] =
                new JsonArray([.. Enumerable.Range(1, width).Select(j => (JsonNode)(width == 1 ? $"x{i + 1}" : $"x{i + 1}.{j}"))]),
            ["always"] = i >= Widths.Length - ForcedCount,
        });
        var rows = Rows.Select(row => new JsonArray([.. row.Select(value => (JsonNode)value)]));
        return new JsonObject
        {
            ["model"] = "regression",
            ["data"] = new JsonObject { ["terms"] = new JsonArray([.. terms]), ["rows"] = new JsonArray([.. rows]) },
            ["prior"] = JsonNode.Parse(Prior),
        };
    }
}
