using ClassCoupler.Coupling;
using ClassCoupler.Models.Groups;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;
using ClassCoupler.Streams;
using ClassCoupler.Summaries;

namespace ClassCoupler.Tests.Runs;

public sealed class ExperimentTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static TheoryData<string> Examples =>
        [.. Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Examples"), "*.json").Select(Path.GetFileNameWithoutExtension)
            .OfType<string>().Where(name => !name.Contains("job", StringComparison.Ordinal))];

    [Theory]
    [MemberData(nameof(Examples))]
    public void No_split_order_or_thread_count_changes_a_byte(string example)
    {
        var whole = Run.Of(Run.Example(example), 1_700);
        var experiment = Experiment.Prepare(whole.Experiment.Request, Cancellation);
        var plan = experiment.Plan(TimeSpan.Zero, maxDrawsPerBatch: 1);
        var merged = Enumerable.Range(0, plan.Count).Reverse()
            .Select(batch => Summary.FromBytes(experiment.Draw(plan[batch], null, Cancellation).ToBytes()))
            .Aggregate((all, next) => all.Merge(next));

        Assert.True(plan.Count >= 4);
        Assert.Equal(whole.Result.ToJson(), experiment.Conclude(merged, Cancellation).ToJson());
        Assert.Equal(whole.Result.ToJson(), new LocalRun(experiment) { Threads = 3 }.Run(Cancellation).ToJson());
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void The_results_request_gives_the_same_result_and_fewer_draws_or_the_other_rule_the_same_draws(string example)
    {
        var run = Run.Of(Run.Example(example), 600);
        var again = RequestReader.Read(Result.FromJson(run.Result.ToJson()).Request.Json) with { Notes = run.Experiment.Request.Notes };
        var fewer = Run.Of(again with { Coupling = 1 - again.Coupling }, 77);

        Assert.Equal(run.Result.ToJson(), Run.Of(again, 600).Result.ToJson());
        Assert.All(run.Experiment.Columns, column => Assert.Equal(run[column].Take(77), fewer[column]));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Batches_that_were_stored_before_an_upgrade_without_counters_still_merge(int earlier)
    {
        var whole = Run.Of(Run.Example("plant-growth"), 1024);
        var experiment = whole.Experiment;
        byte[] Stored(int batch)
        {
            var summary = experiment.Draw(new DrawRange(512 * batch, 512), null, Cancellation);
            return (batch < earlier ? new Summary(summary.Sums[..^3], summary.Minima) : summary).ToBytes();
        }

        var result = experiment.Conclude(experiment.ReadSummary(Stored(0)).Merge(experiment.ReadSummary(Stored(1))), Cancellation);

        Assert.Equal(earlier < 2, result.Details.Remove("probabilityBest"));
        Assert.True(whole.Result.Details.Remove("probabilityBest"));
        Assert.Equal(whole.Result.ToJson(), result.ToJson());
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void Drawing_allocates_nothing_once_the_scratch_rows_exist(string example)
    {
        var worker = Experiment.Prepare(Run.Read(Run.Example(example)), Cancellation).NewWorker();
        worker.Draw(new DrawRange(0, 1024), null, Cancellation);

        Assert.Equal(0, Allocation.Of(() => worker.Draw(new DrawRange(0, 1024), null, Cancellation)));
    }

    /// <summary>If this changes, so must <see cref="Experiment.SamplerVersion"/>.</summary>
    [Theory]
    [InlineData("simulation-one", "d5b0df7798d0e6eb")]
    [InlineData("two-sample-case-3", "6cdc794b7f3be3b5")]
    [InlineData("sleep", "adb4bb85319ab2bf")]
    [InlineData("plant-growth", "8bee17fa5bff7a74")]
    [InlineData("conversion", "0b1dfbe4c6b8802b")]
    [InlineData("insect-sprays", "4b94dda8854f8699")]
    [InlineData("chick-weights", "0e6054325997700f")]
    [InlineData("five-pages", "8ec465d320f3f55f")]
    [InlineData("many-metrics", "05b72ee63b3b2ec1")]
    [InlineData("stopping-distance", "4bed1d1a05f4eb12")]
    [InlineData("peas", "0484f749a91589f5")]
    [InlineData("hair-and-eyes", "f83ea0313f204b02")]
    [InlineData("newcomb-student-t", "147beb9905a94310")]
    [InlineData("separate-variances", "f6702eca11493fb3")]
    [InlineData("equivalence", "2efdcc3aacea2b15")]
    [InlineData("informed", "93040363189d83dc")]
    [InlineData("rare-events", "8cb3b7ceacec9445")]
    public void Seeded_draws_are_pinned(string example, string digest)
    {
        var run = Run.Of(Run.Example(example), 200);

        Assert.Equal((1, digest), (Experiment.SamplerVersion, run.Digest()));
    }

    /// <summary>
    /// Step 3a of the paper's §4.1 exchanges p and 1 − p. Whole classes still move at the right odds, and the paths that
    /// follow them at the wrong ones.
    /// </summary>
    [Fact]
    public void The_papers_exchanged_odds_fail_the_check()
    {
        var request = Run.Read(Run.Example("simulation-two"));
        var question = new GroupQuestion(request.Model, NullProbability: 0.2);
        var experiment = Run.Of(request with { Question = question }, 2_000);
        var candidates = question.Integrate(new SetUp(default)).FromPrior() ?? throw new InvalidOperationException();
        var (truth, window) = (experiment.Result.NullProbability, new Window(candidates, new Deviates(StreamKey.Of(1))));
        var logOdds = Math.Log(truth / (1 - truth));

        var nulls = Enumerable.Range(0, 2_000).Count(draw => ClassUnderMisprint(window, candidates, draw, 2 * Math.Log(0.8 / 0.2)) == 0);

        Assert.True(experiment.Result.Check.Passed);
        Assert.False(Check.Of(nulls, 2_000, logOdds, 1e-4).Passed);
        Assert.False(Statistically.IsPlausible(nulls, 2_000, truth));
        Assert.True(Statistically.IsPlausible(nulls, 2_000, 0.967), $"{nulls}");
    }

    [Theory]
    [InlineData(0, 1_000_000_000, -800, true)]
    [InlineData(1, 1_000_000_000, -800, false)]
    [InlineData(100, 100, 800, true)]
    [InlineData(500_070_000, 1_000_000_000, 0, true)]
    [InlineData(500_110_000, 1_000_000_000, 0, false)]
    public void The_check_holds_at_the_extremes(long nulls, long draws, double logOdds, bool passes) =>
        Assert.Equal(passes, Check.Of(nulls, draws, logOdds, 1e-4).Passed);

    [Fact]
    public void The_Wilson_interval_matches_R()
    {
        // prop.test(15, 148, correct = FALSE)
        var share = NullShare.Of(15, 148);

        Assert.Equal(0.0623864, share.Lower, 1e-7);
        Assert.Equal(0.1604872, share.Upper, 1e-7);
    }

    [Fact]
    public void A_draw_over_its_budget_fails_the_run()
    {
        var request = Run.Read("""
            {"groups": [{"n": 100, "mean": 9, "sd": 1}], "candidates": "prior",
             "prior": {"mean": {"family": "normal", "mean": 0, "variance": 1}, "variance": {"family": "fixed", "value": 1}}}
            """);
        var candidates = request.Model.Integrate(new SetUp(default)).FromPrior?.Invoke([0, 0]) ?? throw new InvalidOperationException();
        var sampler = new ChunkSampler(
            candidates, new DrawChunk(2), CouplingRule.Simultaneous, StreamKey.Of(1), new Cost(Math.Log(100), IsLowerBound: true));

        Assert.Contains("budget of 1,000,000 steps", Assert.Throws<SamplingException>(() => sampler.Draw(0, 1, Cancellation)).Message);
    }

    [Fact]
    public void A_missing_batch_fails_the_run()
    {
        var experiment = Experiment.Prepare(Run.Read(Run.Example("sleep")), Cancellation);

        Assert.Throws<SamplingException>(
            () => experiment.Conclude(experiment.Draw(new DrawRange(0, 512), null, Cancellation), Cancellation));
    }

    [Fact]
    public void Threads_hand_over_their_draws_in_order_and_stop_together_when_one_fails()
    {
        var experiment = Experiment.Prepare(Run.Read(Run.Example("sleep")), Cancellation);
        List<long> firsts = [];

        Assert.Throws<IOException>(
            () => new LocalRun(experiment) { Threads = 4, NewBuffer = () => new Buffer(firsts, failAfter: 80) }.Run(Cancellation));
        Assert.Equal(Enumerable.Range(0, 80).Select(block => 512L * block), firsts);
    }

    [Theory]
    [InlineData(3, 5, "null|1=2, 3|1=3, 2|1, 2=3|1, 2, 3")]
    [InlineData(8, 4140, "null|1=2=3=4=5=6=7, 8|1=2=3=4=5=6=8, 7")]
    public void Partitions_are_classes_by_rising_number_of_blocks(int groups, int classes, string names)
    {
        var data = string.Join(',', Enumerable.Range(0, groups).Select(i => $$"""{"n": 9, "mean": {{i / 2}}, "sd": 2}"""));
        var run = Run.Of($$"""{"groups": [{{data}}]}""", 20_000);

        Assert.Equal(classes, run.Result.Classes.Count);
        Assert.StartsWith(names, string.Join('|', run.Result.Classes.Select(of => of.Name)));
        var pairs = GroupPosterior.Pairs.In(run.Result.ToAnswer()) ?? [];
        Assert.Equal(groups * (groups - 1) / 2, pairs.Length);
        foreach (var pair in pairs)
        {
            Statistically.HasShare(
                [.. run[$"mu[{pair.First}]"].Zip(run[$"mu[{pair.Second}]"])], means => means.First == means.Second, pair.ProbabilityEqual);
        }
    }

    private static int ClassUnderMisprint(Window window, ICandidates candidates, int draw, double shiftTowardNull)
    {
        List<Offer[]> past = [];
        while (true)
        {
            if (past.Count % Deviates.Capacity == 0)
                window.Load(draw, past.Count + 1, Deviates.Capacity);
            past.Add([window.OfferTo(0, past.Count % Deviates.Capacity), window.OfferTo(1, past.Count % Deviates.Capacity)]);
            if (past[^1][0].Threshold < candidates.Classes[0].LogBound || past[^1][1].Threshold < candidates.Classes[1].LogBound)
                continue;

            var ends = past[^1].Select(start => Enumerable.Reverse(past).Skip(1).Aggregate(start, (at, offers) =>
                at.LogWeight <= offers[at.Candidate.Class].Threshold + (2 * at.Candidate.Class - 1) * shiftTowardNull
                    ? offers[at.Candidate.Class]
                    : at)).ToList();
            if (ends[0].Candidate == ends[1].Candidate)
                return ends[0].Candidate.Class;
        }
    }

    private sealed class Buffer(List<long> firsts, int failAfter) : IBatchBuffer
    {
        private readonly List<long> held = [];

        public void Write(DrawColumns draws) => held.Add(draws.First);

        public void Flush()
        {
            firsts.AddRange(firsts.Count < failAfter ? held : throw new IOException());
            held.Clear();
        }
    }
}
