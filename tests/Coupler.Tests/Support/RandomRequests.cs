using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Support;

/// <summary>Seeded requests over the whole range that the models promise to handle.</summary>
internal sealed partial class RandomRequests(int seed)
{
    public static readonly string[] NormalKinds = ["default", "defaultMany", "known", "common", "commonMany", "separate"];

    private readonly Random random = new(seed);
    private readonly int seed = seed;

    /// <summary>The cases for each property. Set CLASSCOUPLER_PROPERTY_CASES for a longer search.</summary>
    public static int Cases => int.TryParse(Environment.GetEnvironmentVariable("CLASSCOUPLER_PROPERTY_CASES"), out var cases) ? cases : 40;

    /// <summary>Names the first few requests that fail.</summary>
    public static void ForAll(string kind, Action<JsonObject, Random> property, int share = 1)
    {
        List<string> failures = [];
        for (var seed = 0; seed < Cases / share && failures.Count < 5; seed++)
        {
            var request = new RandomRequests(seed).Of(kind);
            var json = request.ToJsonString();
            try
            {
                property(request, new Random(~seed));
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                failures.Add($"Case {seed}: {json}\n{error.Message.ReplaceLineEndings(" ")}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
    }

    public static JsonObject NormalPrior(double mean, double variance) =>
        new() { ["family"] = "normal", ["mean"] = mean, ["variance"] = variance };

    public static JsonObject InverseGammaPrior(double shape, double scale) =>
        new() { ["family"] = "inverseGamma", ["shape"] = shape, ["scale"] = scale };

    /// <summary>
    /// A kind is a model, for one or two groups. It may end in "Ordered" for two groups and a one-sided
    /// alternative, in "Many" for 3 or 4 groups, in "Most" for 5, 6, 7 and 8 groups in turn, or in "Apart" for 3 to 50 that all differ.
    /// </summary>
    private JsonObject Of(string kind)
    {
        if (FurtherKinds.Contains(kind))
            return Further(kind);

        var ending = Array.Find(["Ordered", "Many", "Most", "Apart"], end => kind.EndsWith(end, StringComparison.Ordinal)) ?? "";
        var groups = ending switch
        {
            "Ordered" => 2,
            "Many" => random.Next(3, 5),
            "Apart" => Pick(50, random.Next(3, 50)),
            "Most" => 5 + seed % 4,
            _ => kind == "separate" ? 2 : random.Next(1, 3),
        };
        var request = kind[..^ending.Length] switch
        {
            "binomial" => Binomial(groups),
            "poisson" => Poisson(groups),
            "studentT" => StudentT(groups),
            var variances => NormalModel(variances, groups),
        };
        if (ending == "Ordered")
            request["alternative"] = Pick("greater", "less");
        else if (ending == "Apart")
            request["alternative"] = "allDiffer";
        else if (groups <= 2 && kind is not ("separate" or "studentT"))
            request["alternative"] = Pick("twoSided", "greater", "less");
        return request;
    }

    private JsonObject NormalModel(string variances, int count)
    {
        var scale = Pick(1, LogUniform(1e-60, 1e60));
        var origin = scale * Pick(0, Signed(LogUniform(1, 1e6)));
        var size = LogUniform(2, Pick(20, 1e9));
        var groups = new JsonArray();
        for (var i = 0; i < count; i++)
        {
            var n = Math.Round(Pick(size, size, LogUniform(2, 1e9)));
            var t = Signed(Pick(0, 3 * random.NextDouble(), LogUniform(0.01, 1e6)));
            groups.Add(
                new JsonObject { ["n"] = n, ["mean"] = origin + t * scale / Math.Sqrt(n), ["sd"] = scale * Pick(1, LogUniform(0.03, 30)) });
        }

        JsonObject Mean() =>
            NormalPrior(origin + scale * Pick(0, Signed(LogUniform(0.1, 1e3))), Math.Pow(scale * Pick(1, LogUniform(1e-2, 1e6)), 2));
        JsonObject Variance() => variances == "known"
            ? new JsonObject { ["family"] = "fixed", ["value"] = scale * scale * LogUniform(0.1, 10) }
            : InverseGammaPrior(Pick(1, 0.001, LogUniform(0.001, 1e3)), scale * scale * Pick(1, LogUniform(1e-6, 1e6)));

        var prior = new JsonObject();
        if (variances == "default")
        {
            prior["effectSize"] = new JsonObject { ["family"] = "cauchy", ["scale"] = Pick(0.707, LogUniform(1e-3, 1e3)) };
        }
        else
        {
            prior["mean"] = count == 2 && Pick(true, false) ? new JsonArray(Mean(), Mean()) : Mean();
            prior["variance"] = variances == "separate" || (variances == "known" && count == 2)
                ? new JsonArray(Variance(), Variance())
                : Variance();
            if (count > 1)
                prior["commonMean"] = Mean();
        }

        return Request("normal", groups, origin, prior);
    }

    private JsonObject Binomial(int count)
    {
        var rate = Pick(0.5, random.NextDouble(), LogUniform(1e-9, 0.1), 1 - LogUniform(1e-9, 0.1));
        var groups = new JsonArray();
        for (var i = 0; i < count; i++)
        {
            var trials = Math.Round(Pick(1e9, LogUniform(1, 100), LogUniform(1, 1e9)));
            var near = trials * rate + Math.Sqrt(trials * rate * (1 - rate)) * Signed(3 * random.NextDouble());
            var successes = Math.Clamp(Math.Round(Pick(0, trials, trials * random.NextDouble(), near, near)), 0, trials);
            groups.Add(new JsonObject { ["successes"] = successes, ["trials"] = trials });
        }

        var prior = new JsonObject { ["family"] = "beta", ["alpha"] = Shape(), ["beta"] = Shape() };
        return Request("binomial", groups, rate, new JsonObject { ["rate"] = prior });
    }

    private JsonObject Poisson(int count)
    {
        var rate = Pick(1, LogUniform(1e-60, 1e60));
        var groups = new JsonArray();
        for (var i = 0; i < count; i++)
        {
            var expected = Pick(LogUniform(0.01, 100), LogUniform(1, 1e9));
            var near = expected + Math.Sqrt(expected) * Signed(3 * random.NextDouble());
            var events = Math.Max(0, Math.Round(Pick(0, LogUniform(1, 1e9), near, near)));
            groups.Add(new JsonObject { ["events"] = events, ["exposure"] = expected / rate });
        }

        var prior = new JsonObject { ["family"] = "gamma", ["shape"] = Shape(), ["rate"] = Pick(1, LogUniform(1e-6, 1e6)) / rate };
        return Request("poisson", groups, rate, new JsonObject { ["rate"] = prior });
    }

    private JsonObject StudentT(int count)
    {
        var scale = Pick(1, LogUniform(1e-60, 1e60));
        var origin = scale * Pick(0, Signed(LogUniform(1, 1e6)));
        var groups = new JsonArray();
        for (var i = 0; i < count; i++)
        {
            var (shift, gap) = (Signed(Pick(0, 1, LogUniform(0.1, 1e4))), LogUniform(3, 1e3));
            var shape = Pick<Func<double, double>>(
                z => z, z => Math.Round(z * 0.6), z => z + Pick(0, gap), z => z / Normal.Sample(random, 0, 1), z => Pick(z, z, z, z * 1e6));
            var values = Enumerable.Range(0, (int)LogUniform(1, 200))
                .Select(_ => origin + scale * (shift + shape(Normal.Sample(random, 0, 1))));
            groups.Add(new JsonObject { ["values"] = new JsonArray([.. values.Select(value => (JsonNode)value)]) });
        }

        var request = Request("studentT", groups, origin, new JsonObject
        {
            ["mean"] = NormalPrior(
                origin + scale * Pick(0, Signed(LogUniform(0.1, 1e3))), Math.Pow(scale * Pick(3, LogUniform(1e-2, 1e6)), 2)),
            ["variance"] = InverseGammaPrior(Shape(), scale * scale * Pick(1, LogUniform(1e-6, 1e6))),
        });
        request["degreesOfFreedom"] = Pick(1, 4, LogUniform(1, 1e6));
        return request;
    }

    private static JsonObject Request(string model, JsonArray groups, double nullValue, JsonObject prior)
    {
        var request = new JsonObject { ["model"] = model, ["groups"] = groups, ["prior"] = prior };
        if (groups.Count == 1)
            request["nullValue"] = nullValue;
        return request;
    }

    private double Shape() => Pick(1, 0.5, 0.001, LogUniform(0.001, 1e3));

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private double Signed(double size) => Pick(size, -size);

    private double LogUniform(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}
