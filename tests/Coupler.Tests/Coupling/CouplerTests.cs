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
        foreach (var (staggered, simultaneous) in Couple(model, CouplingRule.Staggered, 300).Zip(Couple(model, CouplingRule.Simultaneous, 300)))
        {
            Assert.Equal(simultaneous.Survivor, staggered.Survivor);
            Assert.InRange(staggered.CouplingTime, 1, simultaneous.CouplingTime);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Forward_chains_from_anywhere_end_on_the_draw(string name)
    {
        var model = Target.Model(name);
        var (chain, random) = (new ForwardChain(model, Key), new Random(1));
        foreach (var (draw, coupled) in Couple(model, CouplingRule.Staggered, 40).Index())
        {
            foreach (var (inClass, bound) in model.Classes.Index())
            {
                foreach (var belowBound in bound.IsPoint ? [0] : new[] { 0, random.NextDouble(), 5 * random.NextDouble(), 1e3 })
                {
                    foreach (var earlier in (int[])[0, 1, random.Next(700)])
                        Assert.Equal(coupled.Survivor, chain.Run(draw, coupled.CouplingTime + earlier, inClass, bound.LogBound - belowBound).Last());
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
    public void The_size_of_the_blocks_of_steps_changes_nothing(string name)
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
        var (model, deviates, marked) = (Target.Model(name), new Deviates(Key), new bool[Deviates.Capacity]);
        var coupled = Couple(model, CouplingRule.Staggered, 20 * marked.Length, expectedTime: 1);
        var count = 0;
        for (var first = 0; first < coupled.Count; first += marked.Length)
        {
            deviates.MoveToDraws(first, [.. marked.Select(_ => 1)]);
            model.MarkWholeMoves(deviates, marked);
            Assert.All(marked.Index().Where(lane => lane.Item), lane => Assert.Equal(1, coupled[first + lane.Index].CouplingTime));
            count += marked.Count(mark => mark);
        }

        Assert.InRange(count, 0.98 * coupled.Count, coupled.Count - 1);
    }

    [Fact]
    public void A_draw_is_given_up_exactly_at_its_budget()
    {
        var model = Target.Model("one group/Prior");
        var time = Couple(model, CouplingRule.Simultaneous, 1)[0].CouplingTime;
        var coupler = new Coupler(model, CouplingRule.Simultaneous, Key, 100);

        Assert.NotNull(coupler.Couple(0, time, CancellationToken.None));
        Assert.Null(coupler.Couple(0, time - 1, CancellationToken.None));
    }

    private static List<Coupled> Couple(IClassModel model, CouplingRule rule, int draws, double expectedTime = 100)
    {
        var coupler = new Coupler(model, rule, Key, expectedTime);
        return [.. Enumerable.Range(0, draws).Select(draw => coupler.Couple(draw, Budget, CancellationToken.None) ?? throw new TimeoutException())];
    }
}
