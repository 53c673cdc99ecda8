using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;
using ClassCoupler.Questions;

namespace ClassCoupler.Wrappers.Many;

/// <summary>
/// Draws which tests have an effect, given x = logit π and that at least one has. Going through the tests, it keeps a draw
/// of the pattern so far under that condition: the next test is the first with an effect, or else it joins with its own chance.
/// </summary>
internal sealed class Patterns
{
    // Odds are kept within these logs, so that none is 0 or infinite. No uniform can tell such a chance from 0 or 1.
    private const double LeastOfLargest = -300, Farthest = 600;

    private readonly double[] logFactors;
    private readonly double largest;
    private readonly double? fixedChance;

    /// <param name="logFactors">Each test's log Bayes factor.</param>
    /// <param name="watched">The test whose effects the chunk's counter counts.</param>
    /// <param name="fixedChance">π, unless the coordinate gives it.</param>
    public Patterns(double[] logFactors, int watched, double? fixedChance)
    {
        // The watched test comes last, so that no later one can undo its effect.
        this.logFactors = [.. logFactors[..watched], .. logFactors[(watched + 1)..], logFactors[watched]];
        this.fixedChance = fixedChance;
        largest = Largest(logFactors);
    }

    public void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        Span<double> x = deviates.Constant(0), any = deviates.Constant(0), counts = deviates.Constant(0), joined = deviates.Scratch();
        Span<double> oddsAgainst = deviates.Scratch(), evenUniforms = deviates.Scratch(), oddUniforms = deviates.Scratch();
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var logit = fixedChance is { } chance ? ListedPosterior.Logit(chance) : coordinates[0][lane];
            chunk.Values[0][lane] = fixedChance ?? Logistic(logit);

            // Where all odds are tiny, exactly one test has an effect, and only their ratios say which.
            x[lane] = Math.Max(logit, LeastOfLargest - largest);
        }

        var tests = chunk.Classes.AsSpan(0, chunk.Count).Contains(1) ? logFactors.Length : 0;
        for (var j = 0; j < tests; j++)
        {
            if (j % 2 == 0)
                deviates.FillUniform(evenUniforms, oddUniforms);
            var uniforms = j % 2 == 0 ? evenUniforms : oddUniforms;
            FindOddsAgainst(x, logFactors[j], oddsAgainst);
            AddTest(oddsAgainst.AsLanes(), uniforms.AsLanes(), any.AsLanes(), counts.AsLanes(), joined.AsLanes());
        }

        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var hasEffects = chunk.Classes[lane] == 1;
            chunk.Values[1][lane] = hasEffects ? counts[lane] : 0;
            chunk.Counters[0] += hasEffects ? (long)joined[lane] : 0;
        }
    }

    [MethodImpl(Kernel)]
    private static void FindOddsAgainst(Span<double> x, double logFactor, Span<double> odds)
    {
        Span<Lanes> logits = x.AsLanes(), logs = odds.AsLanes();
        for (var i = 0; i < logs.Length; i++)
            logs[i] = Vector512.ClampNative(-logFactor - logits[i], Vector512.Create(-Farthest), Vector512.Create(Farthest));
        VectorMath.Exp(odds, odds);
    }

    /// <param name="oddsAgainst">Against an effect in this test.</param>
    /// <param name="uniforms">This test's own.</param>
    /// <param name="any">The chance that some test so far has an effect.</param>
    /// <param name="counts">The effects in the pattern so far.</param>
    /// <param name="joined">Becomes 1 if this test is among them, and else 0.</param>
    [MethodImpl(Kernel)]
    private static void AddTest(Span<Lanes> oddsAgainst, Span<Lanes> uniforms, Span<Lanes> any, Span<Lanes> counts, Span<Lanes> joined)
    {
        for (var i = 0; i < any.Length; i++)
        {
            var chance = 1 / (1 + oddsAgainst[i]);
            var asFirst = (1 - any[i]) * chance;
            any[i] += asFirst;

            // Given any effect so far, this test has one with the chance q/any, and is the first with the chance asFirst/any.
            var u = uniforms[i] * any[i];
            joined[i] = Vector512.LessThan(u, chance) & Lanes.One;
            counts[i] = Vector512.AndNot(counts[i], Vector512.LessThan(u, asFirst)) + joined[i];
        }
    }
}
