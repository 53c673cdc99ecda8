using System.CommandLine;
using ClassCoupler.Models.Groups;
using ClassCoupler.Requests;
using static ClassCoupler.Cli.Run.FlagValues;

namespace ClassCoupler.Cli.Run;

/// <summary>The flags that stand for fields of a request. The request's reader checks their values.</summary>
internal sealed class RequestFlags
{
    private readonly Flag[] flags =
    [
        new("--value", "COL", "table.value", Text, "The column of numbers to test"),
        new("--group", "COL", "table.group", Text, "The column that names each row's group"),
        new("--columns", "A,B", "table.columns", Names, "Instead: the columns that each hold a group"),
        new("--totals", "A,B", "table.totals", Names,
            "Or, with a row a group, the columns of its totals, such as successes and trials"),
        new("--levels", "A,B", "table.levels", Names, "Which groups, in what order (default: all, as they first appear)"),
        new("--paired", null, "paired", Truth, "Test the differences first − second, row by row"),
        new("--pair-by", "COL", "table.pairBy", PairKey, "Pair the rows that agree in this column"),
        new("--sheet", "NAME", "table.sheet", Text, "The workbook's sheet, by name or number"),
        new("--decimal", "MARK", "table.decimal", Text, "point or comma, for a table that does not show which it uses"),
        new("--encoding", "NAME", "table.encoding", Text, "A text file's encoding, such as windows-1251 (default: detected)"),
        new("--model", "NAME", "model", Text,
            Field.Alternatives([.. ModelRegistry.Readers.Select(r => r.Name)]) + " (default: normal)"),
        new("--null-value", "X", "nullValue", Number, "The value to test one group against (default for a mean: 0)"),
        new("--alternative", "SIDE", "alternative", Choice, "twoSided (default), greater or less"),
        new("--null-probability", "P", "prior.nullProbability", Number, "The null's prior probability (default: 0.5)"),
        new("--effect-scale", "R", "prior.effectSize", Prior("cauchy", "scale"),
            "The scale of the default Cauchy prior (default: 0.707)"),
        new("--prior-mean", "MEAN,VARIANCE", "prior.mean", Prior("normal", "mean", "variance"), "A normal prior on each mean"),
        new("--prior-variance", "SHAPE,SCALE", "prior.variance", Prior("inverseGamma", "shape", "scale"),
            "An inverse-gamma prior on the variance"),
        new("--prior-rate", "A,B", "prior.rate", RatePrior,
            "A prior on each rate: beta(alpha, beta) for binomial, gamma(shape, rate) for poisson"),
        new("--degrees-of-freedom", "N", "degreesOfFreedom", Number, "For studentT (default: 4)"),
        new("--candidates", "KIND", "candidates", Choice, "tuned (default), or prior as in the paper"),
        new("--coupling", "RULE", "coupling", Choice, "staggered (default), or simultaneous as in the paper"),
        new("--draws", "N", "draws", Count, "The number of draws (default: 100,000)"),
        new("--seed", "S", "seed", Number, "The seed (default: chosen and recorded)"),
    ];

    public IEnumerable<Option> Options => flags.Select(flag => flag.Option);

    public GivenFlags Given(ParseResult parsed) => new(flags, Array.ConvertAll(flags, flag => flag.TextIn(parsed)));
}
