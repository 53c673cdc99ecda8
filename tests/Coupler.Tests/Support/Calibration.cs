using System.Text.Json.Nodes;
using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Streams;

namespace ClassCoupler.Tests.Support;

/// <summary>Simulation-based calibration for any question: true parameters have uniform ranks among the draws for their data.</summary>
internal static class Calibration
{
    private const int Draws = 19;

    /// <param name="simulate">Draws parameters from the prior and a request from them, and gives both.</param>
    /// <param name="replicates">How many times.</param>
    /// <param name="parameters">How many must be ranked at least, so that a wrong name cannot leave one out unseen.</param>
    public static List<string> SkewedRanks(
        Func<Random, (JsonObject Request, Dictionary<string, double> Truth)> simulate, int replicates, int parameters = 1)
    {
        var random = new Random(1);
        Dictionary<string, List<int>> ranks = [];
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            var (json, truth) = simulate(random);
            var posterior = Run.Read(json).Question.Integrate(new SetUp(CancellationToken.None));
            var candidates = posterior.Tuned(Within.Both);
            var chunk = new DrawChunk(posterior.Parameters.Count, posterior.CounterCount);
            new ChunkSampler(candidates, chunk, CouplingRule.Staggered, StreamKey.Of(replicate), Cost.OfOneClass(candidates))
                .Draw(0, Draws, CancellationToken.None);
            foreach (var (column, parameter) in posterior.Parameters.Index().Where(of => truth.ContainsKey(of.Item.Name)))
            {
                var draws = chunk.Values[column][..Draws];
                var value = truth[parameter.Name];
                ranks.TryAdd(parameter.Name, []);
                ranks[parameter.Name].Add(draws.Count(x => x < value) + random.Next(draws.Count(x => x == value) + 1));
            }
        }

        Assert.True(ranks.Count >= parameters);
        return
        [
            .. from parameter in ranks
               from top in Enumerable.Range(0, Draws)
               where !Statistically.IsPlausible(parameter.Value.Count(rank => rank <= top), replicates, (top + 1d) / (Draws + 1))
               select $"{parameter.Key} up to rank {top}",
        ];
    }
}
