using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>The default prior for three or more groups, with a class for each partition.</summary>
internal sealed class PartitionPosterior
{
    private readonly EffectSizeModel model;
    private readonly IReadOnlyList<Partition> partitions;
    private readonly PartitionDensity[] densities;
    private readonly double nu;

    public PartitionPosterior(EffectSizeModel model)
    {
        this.model = model;
        partitions = model.Hypothesis.Classes;
        var data = model.Data;
        nu = model.Freedom;
        double squares = data.Squares, total = squares + data.Misfit(partitions[0]);
        densities =
        [
            .. partitions.Select(partition => Pool.OfBlocks(data.Samples, partition)).Select(blocks =>
                new PartitionDensity(nu, blocks, squares + blocks.Sum(block => block.Between), total, Square(model.Prior.Scale) / 2)),
        ];
    }

    public ListedClasses Integrate()
    {
        var fineness = Fineness.For(densities.Length);
        ReducedClass[] classes =
        [
            new(0, Envelope.None),
            .. densities.Skip(1).Select(density => new ReducedClass(0, EnvelopeBuilder.Build(density, fineness))),
        ];
        return ListedClasses.Of(model.Parameters, classes, model.Hypothesis.HasPatterns ? Complete : new SeparateMeans(model).Complete);
    }

    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var groups = model.Hypothesis.GroupCount;
        var gammas = deviates.Gamma(nu / 2);
        for (var row = 0; row <= groups; row++)
            deviates.Normal().CopyTo(chunk.Workspace[row]);

        Span<double> normals = stackalloc double[groups + 1], means = stackalloc double[groups];
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            for (var row = 0; row <= groups; row++)
                normals[row] = chunk.Workspace[row][lane];
            var j = chunk.Classes[lane];
            chunk.Values[groups][lane] = densities[j].Draw(coordinates[0][lane], gammas[lane], normals, means);
            var blockOf = partitions[j].BlockOf;
            for (var group = 0; group < groups; group++)
                chunk.Values[group][lane] = means[blockOf[group]];
        }
    }
}
