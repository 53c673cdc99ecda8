using System.Runtime.InteropServices;
using System.Security.Cryptography;
using ClassCoupler.Models.Regression;
using ClassCoupler.Models.Regression.Cubes;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Regression;

/// <summary>Whole runs beyond the terms that are enumerated.</summary>
public sealed class ManyTermsTests
{
    private const int Draws = 20_000;

    // The first bound wins on the one and the second on the other, which also needs more than one word for a set.
    private static readonly Lazy<Run> Collinear = new(() =>
        Run.Of(Simulated.Of(1, 60, Simulated.Numeric(21), 0.95, effect: 5).Request, Draws));
    private static readonly Lazy<Run> Wide = new(() =>
        Run.Of((Simulated.Of(2, 1500, [3, .. Simulated.Numeric(66)], 0.1, effect: 9) with { ForcedCount = 1 }).Request, Draws));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Every_estimate_is_within_its_stated_error_of_enumeration()
    {
        var result = Collinear.Value.Result;
        var weights = ((RegressionQuestion)Collinear.Value.Experiment.Request.Question).Weights();
        var exact = new ExactSubsets(weights, Cancellation);

        Assert.InRange(result.LogBayesFactorError!.Value, 1e-6, 0.02);
        Assert.Equal(
            new RegressionPosterior(weights, exact).Evidence.LogBayesFactor, result.LogBayesFactor, 5 * result.LogBayesFactorError.Value);
        Assert.All(result.Terms!, (term, j) =>
        {
            var truth = exact.InclusionOf(j, 0, 0);
            Assert.Equal(truth.Probability, term.Probability, 5 * term.StandardError);
            Assert.Equal(truth.LogBayesFactor!.Value, term.LogBayesFactor!.Value, 5 * term.LogBayesFactorError!.Value);
        });
        Assert.All(exact.Sizes([]), (probability, size) =>
            Statistically.HasShare(Collinear.Value["size"], draw => draw == size, probability));
        Assert.True(result.Check.Passed);
    }

    [Fact]
    public void A_term_that_is_in_every_draw_or_in_none_gets_a_bound_on_its_Bayes_factor()
    {
        const string Sparse = """{"inclusion": {"family": "fixed", "value": 1e-4}}""";
        var design = Simulated.Of(4, 400, Simulated.Numeric(10), effect: 25) with { Prior = Sparse };
        var weights = design.Question.Weights();
        var exact = new ExactSubsets(weights, Cancellation);
        var sampled = new CubePlanner(weights, new FullFit(weights.Design), Cancellation).Run(null)!;

        Inclusion always = sampled.InclusionOf(1, 1000, 1000), never = sampled.InclusionOf(3, 0, 1000);

        // The envelope proves far more than a thousand draws could show.
        Assert.Equal((1, 1, 0, -1), (always.Probability, always.OpenSide, never.Probability, never.OpenSide));
        Assert.InRange(always.LogBayesFactor!.Value, 50, exact.InclusionOf(1, 0, 0).LogBayesFactor!.Value);
        Assert.InRange(never.LogBayesFactor!.Value, exact.InclusionOf(3, 0, 0).LogBayesFactor!.Value, 4);
        Assert.True(always.StandardError > 0 && never.StandardError > 0);
        Assert.Null(sampled.InclusionOf(3, 0, 1).LogBayesFactor);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void Saved_classes_the_stored_request_any_split_and_either_rule_give_the_same_bytes(bool isWide, byte bound)
    {
        var run = (isWide ? Wide : Collinear).Value;
        var saved = run.Experiment.SaveSetUp();
        var request = RequestReader.Read(Result.FromJson(run.Result.ToJson()).Request.Json);
        var restored = Experiment.Prepare(request, new SetUp(Cancellation) { Saved = saved });
        var plan = restored.Plan(TimeSpan.Zero, maxDrawsPerBatch: 3000);
        var merged = Enumerable.Range(0, plan.Count).Reverse().Select(batch => restored.Draw(plan[batch], null, Cancellation))
            .Aggregate((all, next) => all.Merge(next));
        var fewer = Run.Of(request with { Coupling = 1 - request.Coupling }, 77);

        Assert.Equal(bound, saved[0]);
        Assert.True(run.Result.Check.Passed && run.Result.CouplingTime.Max > 5);
        Assert.Equal(run.Result.ToJson(), restored.Conclude(merged, Cancellation).ToJson());
        Assert.Equal(saved, restored.SaveSetUp());
        Assert.All(run.Experiment.Columns, column => Assert.Equal(run[column].Take(77), fewer[column]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Drawing_allocates_nothing(bool isWide)
    {
        var worker = (isWide ? Wide : Collinear).Value.Experiment.NewWorker();
        worker.Draw(new DrawRange(0, 1024), null, Cancellation);

        Assert.Equal(0, Allocation.Of(() => worker.Draw(new DrawRange(1024, 2048), null, Cancellation)));
    }

    /// <summary>If these change, so must <see cref="Experiment.SamplerVersion"/>.</summary>
    [Fact]
    public void Seeded_draws_are_pinned()
    {
        Run[] runs = [Run.Of(Run.Example("longley"), 200), Collinear.Value, Wide.Value];

        var digests = runs.Select(run =>
        {
            float[] numbers =
                [.. run.CouplingTimes.Take(200), .. run.Experiment.Columns.SelectMany(c => run[c].Take(200)).Select(x => (float)x)];
            return Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes(numbers.AsSpan())))[..12];
        });

        Assert.Equal((1, "727b896b287e 7039d4ab6a00 c39d30aae4df"), (Experiment.SamplerVersion, string.Join(' ', digests)));
    }

    [Fact]
    public void Set_up_tells_its_progress_and_can_be_stopped()
    {
        var question = Collinear.Value.Experiment.Request.Question;
        List<double> shares = [];
        using var stop = new CancellationTokenSource();

        question.Integrate(new SetUp(Cancellation) { OnProgress = shares.Add });

        Assert.Equal(SetUpTime.Seconds, question.SetUpTime);
        Assert.Equal([.. shares.SkipLast(1).Where(share => share is > 0 and < 1).Order(), 1], shares);
        Assert.Throws<OperationCanceledException>(() => question.Integrate(new SetUp(stop.Token) { OnProgress = _ => stop.Cancel() }));
    }

    [Fact]
    public void Too_many_terms_for_the_rows_are_refused_with_their_cost_and_a_way_out()
    {
        var request = Simulated.Of(1, 110, Simulated.Numeric(100), effect: 1).Request;

        var refusal = Assert.Throws<RefusalException>(() => Experiment.Prepare(request, Cancellation));

        Assert.Equal("too-costly", refusal.Code);
        Assert.Matches(@"^100 terms are out of reach.*about \S+ steps.*fewer predictors.*sparser prior.*0\.01", refusal.Message);
    }

    [Fact]
    public void A_wrong_mass_fails_the_check_and_a_wrong_height_the_run()
    {
        var design = Simulated.Of(6, 80, Simulated.Numeric(10), effect: 5);
        var weights = design.Question.Weights();
        var search = Simulated.Search(weights, usesGains: false);
        search.Refine(2e4, Cancellation);
        var pilot = new MassPilot(weights, search.ToEnvelope(), earlier: null);
        pilot.RunUntil(running => running.StandardError < 0.005, Cancellation);
        var estimate = pilot.ToEstimate();
        var names = Run.Of(design.Request, 100).Result.Parameters;
        bool Passes(SubsetWeights with, MassEstimate mass)
        {
            var posterior = new RegressionPosterior(with, new SampledSubsets(with, search.ToEnvelope(), mass));
            return posterior.Conclude(Simulated.Draw(posterior, Draws, seed: 1).Counts, names).Check.Passed;
        }

        Assert.True(Passes(weights, estimate));
        Assert.False(Passes(weights, estimate with { LogMass = estimate.LogMass + 0.1 }));
        Assert.Throws<SamplingException>(() =>
            Passes(weights with { LogPriors = Array.ConvertAll(weights.LogPriors, log => log + 0.5) }, estimate));
    }
}
