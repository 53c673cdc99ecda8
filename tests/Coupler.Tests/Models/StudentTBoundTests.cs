using System.Text.Json.Nodes;
using ClassCoupler.Envelopes;
using ClassCoupler.Models.Groups;
using ClassCoupler.Models.Groups.StudentT;
using ClassCoupler.Questions;

namespace ClassCoupler.Tests.Models;

/// <summary>Each layer of the Student-t bound, at chosen points. Draws hardly ever visit the light pieces and the far tails.</summary>
public sealed class StudentTBoundTests
{
    // A piece's points by their share of its mass, from its high end. The last is as far out as a candidate can be.
    private static readonly double[] Shares = [1e-16, 0.2, 0.5, 0.8, 0.9999, 1 - 1e-16];

    [Fact]
    public void Every_piece_of_every_section_lies_above_the_density_of_its_mean() => ForAllClasses((_, of) =>
    {
        var envelopes = of.Sections.SelectMany(atKnot => atKnot).Select(section => section.FreeMean?.Envelope).OfType<Envelope>().ToList();
        foreach (var envelope in envelopes)
        {
            foreach (var piece in envelope.Pieces)
            {
                foreach (var share in Shares)
                    Assert.InRange(envelope.LogRatio(piece, piece.Ramp.Point(share)), Math.Log(piece.Squeeze), 0);
            }
        }

        return envelopes.Count;
    });

    /// <summary>This density comes from quadrature, whose error the bound need not cover. It is allowed the model's tolerance.</summary>
    [Fact]
    public void Every_piece_of_the_scales_envelope_lies_above_its_density() => ForAllClasses((_, of) =>
    {
        // Further out the likelihood's peaks can be too narrow to integrate. The test of the joint weight goes on from there.
        var leftmost = of.Scale.Knots[0] - 10;
        foreach (var piece in of.Scale.Pieces)
        {
            foreach (var share in (double[])[0.5, 1 - 1e-16])
                Assert.InRange(of.Scale.LogRatio(piece, Math.Max(leftmost, piece.Ramp.Point(share))), double.NegativeInfinity, 0.005);
        }

        return of.Scale.Pieces.Count;
    });

    [Fact]
    public void The_joint_weight_is_at_most_its_bound_and_comes_near_it() => ForAllClasses((json, of) =>
    {
        double[] values = [.. json.At("groups").Items().SelectMany(group => group.At("values").Items()).Select(value => value.Number())];
        var places = of.Scale.Pieces.SelectMany(piece => Shares.Select(piece.Ramp.Point)).ToList();

        var heaviest = places.Max(x => HeaviestLogWeightAt(of, x, values));

        Assert.InRange(heaviest, -0.2, 0);
        return places.Count;
    });

    /// <summary>The log weight is a sum over the blocks, so each block's worst mean can be sought in turn. NaN if any weight is.</summary>
    private static double HeaviestLogWeightAt(StudentTClass of, double x, double[] values)
    {
        var piece = of.Scale.PieceAt(x);
        Section[][] around = [of.Sections[Math.Max(piece - 1, 0)], of.Sections[piece]];
        Conditional[] MeansOf(int block) => [.. around.SelectMany(sections => MeansToTry(sections[block], values))];

        var means = around[0].Select((_, block) => MeansOf(block)[0]).ToArray();
        var heaviest = of.LogWeight(x, means);
        for (var block = 0; block < means.Length; block++)
        {
            var worst = means[block];
            foreach (var mean in MeansOf(block))
            {
                means[block] = mean;
                var logWeight = of.LogWeight(x, means);
                if (logWeight > heaviest)
                    worst = mean;
                heaviest = Math.Max(heaviest, logWeight);
            }

            means[block] = worst;
        }

        return heaviest;
    }

    /// <summary>The middle of each piece, the far ends of both tails, and some of the values, where the likelihood peaks.</summary>
    private static IEnumerable<Conditional> MeansToTry(Section section, double[] values)
    {
        if (section.FreeMean is not var (density, envelope))
            return [section.FixedMean];

        var pieces = envelope.Pieces;
        double[] farEnds = [pieces[0].Ramp.Point(Shares[^1]), pieces[^1].Ramp.Point(Shares[^1])];
        var places = pieces.Select(piece => piece.Ramp.Point(0.5)).Concat(farEnds);
        return places.Select(density.Mean).Concat(values.Take(5).Concat(values.TakeLast(5)).Select(Conditional.Point));
    }

    /// <summary>The property returns how many things it looked at, which must be some for each request.</summary>
    private static void ForAllClasses(Func<JsonObject, StudentTClass, int> property)
    {
        void Check(JsonObject json)
        {
            var candidates = (StudentTCandidates)Run.Read(json).Model.Integrate(new SetUp(default)).Tuned([0, 0]);
            Assert.True(candidates.ModelClasses.Sum(of => property(json, of)) > 0);
        }

        RandomRequests.ForAll("studentT", (json, _) => Check(json), share: 2);
        RandomRequests.ForAll("studentT", (json, random) => Check(Enlarged(json, random)), share: 10);
    }

    /// <summary>To so many values that they are summed by clusters. Each new one lies near an old one, on the way to another.</summary>
    private static JsonObject Enlarged(JsonObject json, Random random)
    {
        foreach (var group in json.At("groups").Items())
        {
            var values = group.At("values").AsArray();
            double[] old = [.. values.Items().Select(value => value.Number())];
            while (values.Count <= 10_000)
                values.Add(double.Lerp(old[random.Next(old.Length)], old[random.Next(old.Length)], 0.01 * random.NextDouble()));
        }

        return json;
    }
}
