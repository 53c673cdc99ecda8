using ClassCoupler.Coupling;
using ClassCoupler.Streams;

namespace ClassCoupler.Tests.Coupling;

public sealed class CouplerTests
{
    private const int Budget = 1_000_000;

    private static readonly StreamKey Key = StreamKey.Of(7);

    public static TheoryData<string> Models => Target.ModelNames;

    [Theory]
    [MemberData(nameof(Models))]
    public void Both_rules_give_the_same_draw_and_the_staggered_one_is_never_later(string name)
    {
        var model = Target.Model(name);
        foreach (var (staggered, simultaneous) in Couple(model, CouplingRule.Staggered, 300)
            .Zip(Couple(model, CouplingRule.Simultaneous, 300)))
        {
            Assert.Equal(simultaneous.Survivor, staggered.Survivor);
            Assert.InRange(staggered.CouplingTime, 1, simultaneous.CouplingTime);
        }
    }

    /// <summary>Long enough for paths to fall below the screen's floor, and for windows to be generated again.</summary>
    [Fact]
    public void Both_rules_give_the_same_draws_in_Simulation_One()
    {
        var model = Target.Model("simulation-one-staggered");

        Assert.Equal(
            Couple(model, CouplingRule.Staggered, 5_000).Select(draw => draw.Survivor),
            Couple(model, CouplingRule.Simultaneous, 5_000).Select(draw => draw.Survivor));
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Forward_chains_from_anywhere_end_on_the_draw(string name)
    {
        var model = Target.Model(name);
        var chain = new ForwardChain(model, Key);
        var random = new Random(1);
        foreach (var (draw, coupled) in Couple(model, CouplingRule.Staggered, 40).Index())
        {
            foreach (var (inClass, bound) in model.Classes.Index())
            {
                foreach (var belowBound in bound.IsPoint ? [0] : new[] { 0, random.NextDouble(), 5 * random.NextDouble(), 1e3 })
                {
                    foreach (var earlier in (int[])[0, 1, random.Next(700)])
                    {
                        Assert.Equal(
                            coupled.Survivor, chain.Run(draw, coupled.CouplingTime + earlier, inClass, bound.LogBound - belowBound).Last());
                    }
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_coupling_time_is_the_smallest_start_that_the_rule_certifies(string name)
    {
        var model = Target.Model(name);
        foreach (var rule in Enum.GetValues<CouplingRule>())
        {
            foreach (var (draw, coupled) in Couple(model, rule, 25).Index().Where(c => c.Item.CouplingTime <= Deviates.Capacity))
                Assert.Equal(coupled, new PlainCoupler(model, rule, Key, draw).Couple());
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_length_of_the_windows_changes_nothing(string name)
    {
        var model = Target.Model(name);
        var expected = Couple(model, CouplingRule.Simultaneous, 30);

        Assert.Equal(expected, Couple(model, CouplingRule.Simultaneous, 30, expectedTime: 3));
        Assert.Equal(expected, Couple(model, CouplingRule.Simultaneous, 30, expectedTime: 1e6));
    }

    [Theory]
    [InlineData("one group, less/Tuned")]
    [InlineData("case 3/Tuned")]
    [InlineData("plant-growth")]
    public void The_squeeze_marks_nearly_all_draws_that_couple_at_once_and_no_other(string name)
    {
        var model = (ICandidates)Target.Model(name);
        var marked = new bool[Deviates.Capacity];
        var coupled = Couple(model, CouplingRule.Staggered, 20 * marked.Length, expectedTime: 1);
        var count = 0;
        for (var first = 0; first < coupled.Count; first += marked.Length)
        {
            var chunk = new DrawChunk(0) { First = first, Count = marked.Length };
            Array.Fill(chunk.SurvivorSteps, 1);
            model.Begin(new Deviates(Key), chunk, marked);
            Assert.All(marked.Index().Where(lane => lane.Item), lane => Assert.Equal(1, coupled[first + lane.Index].CouplingTime));
            count += marked.Count(mark => mark);
        }

        Assert.InRange(count, 0.98 * coupled.Count, coupled.Count - 1);
    }

    [Theory]
    [InlineData("one group/Prior")]
    [InlineData("one group, shape below 1/Prior")]
    [InlineData("one group, less/Prior")]
    [InlineData("case 3/Prior")]
    [InlineData("three groups/Prior")]
    public void The_screen_leaves_out_only_steps_that_cannot_reach_the_floor(string name)
    {
        var model = Target.Model(name);
        var kept = new int[Deviates.Capacity + 8];
        var deviates = new Deviates(Key);
        var floor = model.Classes.Max(of => of.LogBound) - 1;
        var leftOut = 0;
        var window = new Window(model, deviates);
        for (var draw = 0; draw < 200; draw++)
        {
            var count = Screen.Select(model, deviates, draw, 1, 500, floor, kept);
            window.Load(draw, 1, 500);
            foreach (var step in Enumerable.Range(1, 500).Except(kept[..count]))
                Assert.True(Enumerable.Range(0, model.Classes.Count).All(i => window.Threshold(i, step - 1) < floor));
            leftOut += 500 - count;
        }

        Assert.InRange(leftOut, 1_000, 99_000);
    }

    [Theory]
    [InlineData(CouplingRule.Simultaneous)]
    [InlineData(CouplingRule.Staggered)]
    public void A_draw_is_given_up_exactly_at_its_budget(CouplingRule rule)
    {
        var model = Target.Model("one group/Prior");
        var time = Couple(model, rule, 1)[0].CouplingTime;
        var coupler = Coupler.For(model, rule, Key, 100);

        Assert.NotNull(coupler.Couple(0, time, CancellationToken.None));
        Assert.Null(coupler.Couple(0, time - 1, CancellationToken.None));
    }

    private static List<Coupled> Couple(IClassModel model, CouplingRule rule, int draws, double expectedTime = 100)
    {
        // Not Coupler.For, which would never try the staggered rule on a single class.
        Coupler coupler = rule == CouplingRule.Staggered
            ? new StaggeredCoupler(model, Key, expectedTime)
            : new SimultaneousCoupler(model, Key, expectedTime);
        return [.. Enumerable.Range(0, draws)
            .Select(draw => coupler.Couple(draw, Budget, CancellationToken.None) ?? throw new TimeoutException())];
    }
}
