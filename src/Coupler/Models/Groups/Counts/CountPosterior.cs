using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>Every class is conjugate, except a one-sided alternative for two groups, which is left with the first rate.</summary>
internal sealed class CountPosterior
{
    private readonly CountModel model;
    private readonly RateKernel prior;
    private readonly RateKernel[][] blocks;

    // For each block's number and each class. A class without that block draws from any kernel, and ignores it.
    private readonly (double A, double B)[][] shapes;

    // For each class and each group.
    private readonly int[][] blockOf;
    private readonly RateColumns columns;
    private readonly double reference;
    private readonly int side, groups;
    private readonly OrderedRateDensity? firstOfTwo;

    public CountPosterior(CountModel model)
    {
        this.model = model;
        prior = model.Prior.Kernel;
        reference = model.Reference;
        side = model.Hypothesis.Side;
        groups = model.Hypothesis.GroupCount;
        blocks = [.. model.Hypothesis.Classes.Select((_, j) => Array.ConvertAll(model.BlockLikelihoods(j), prior.Times))];
        shapes = new (double, double)[groups][];
        for (var b = 0; b < groups; b++)
            shapes[b] = Array.ConvertAll(blocks, ofClass => b < ofClass.Length ? (ofClass[b].A, ofClass[b].B) : (1, 1));
        blockOf = [.. model.Hypothesis.Classes.Select(partition => partition.BlockOf)];
        columns = new RateColumns(model);
        if (side != 0 && groups == 2)
            firstOfTwo = new OrderedRateDensity(blocks[1][0], CutRate, reference);
    }

    /// <summary>Under a one-sided alternative: the only rate beyond the null value, or the second rate beyond the first.</summary>
    private KernelTail CutRate => new(blocks[1][^1], groups == 1 ? side : -side);

    public ListedClasses Integrate()
    {
        var priorMass = prior.LogMass(reference);
        ReducedClass[] classes =
        [
            .. blocks.Select(ofClass => new ReducedClass(
                ofClass.Aggregate((TrackedSum)0, (sum, block) => sum + block.LogMass(reference) - priorMass),
                firstOfTwo is null ? [] : [Envelope.None])),
        ];
        var logSideMass = 0d;
        if (firstOfTwo is not null)
        {
            logSideMass = Math.Log(0.5);
            classes[1] = new ReducedClass(-logSideMass - priorMass - priorMass, EnvelopeBuilder.Build(firstOfTwo, Fineness.For(2)));
        }
        else if (side != 0)
        {
            var priorSide = new KernelTail(prior, side).Beyond(reference, 0).LogMass;
            logSideMass = priorSide.Value - priorMass.Value;
            classes[1] = new ReducedClass(CutRate.Beyond(reference, 0).LogMass - priorSide);
        }

        Completion complete = SeparateRates.CanDraw(model) ? new SeparateRates(blocks[0][0], blocks[1]).Complete : Complete;
        var posterior = ListedClasses.Of(columns.Parameters, classes, complete);
        return posterior with
        {
            FromPrior = logPriors =>
                new PriorCandidates(
                    new CountPriorSampler(model, columns, posterior.LogMarginals, logSideMass), model.Hypothesis, logPriors),
            Warnings = columns.Warnings,
        };
    }

    [MethodImpl(Kernel)]
    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var links = chunk.Workspace;
        for (var b = 0; b < groups; b++)
        {
            // The rows of so many groups would not fit in the cache. Two groups use up the deviates that come in pairs.
            if (groups > Group.MostInPatterns && b % 2 == 0)
                deviates.Recycle();

            Span<double> first = deviates.Constant(1), second = deviates.Constant(1);
            var byClass = shapes[b];
            for (var lane = 0; lane < chunk.Count; lane++)
                (first[lane], second[lane]) = byClass[chunk.Classes[lane]];

            prior.Draw(deviates, first, second, links[b].AsSpan(0, first.Length));
        }

        if (side != 0)
            CutAtTheNull(deviates, coordinates, chunk);

        // From the last group down, since a group's block never has a higher number than the group.
        var classes = chunk.Classes.AsSpan(0, chunk.Count);
        for (var group = groups - 1; group > 0; group--)
        {
            var row = links[group];
            for (var lane = 0; lane < classes.Length; lane++)
                row[lane] = links[blockOf[classes[lane]][group]][lane];
        }

        columns.Write(links, chunk);
    }

    /// <summary>A free draw that lands on the allowed side is a draw from the cut kernel; the others are drawn again.</summary>
    private void CutAtTheNull(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var links = chunk.Workspace;
        var cut = CutRate;
        var slot = deviates.ReserveSlot();
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            if (chunk.Classes[lane] == 0)
                continue;

            if (firstOfTwo is not null)
                links[0][lane] = firstOfTwo.Link(coordinates[0][lane]);

            var edge = firstOfTwo is null ? reference : links[0][lane];
            if (cut.Direction * (links[groups - 1][lane] - edge) <= 0)
            {
                var stream = deviates.Stream(lane, slot);
                links[groups - 1][lane] = cut.Draw(ref stream, edge);
            }
        }
    }
}
