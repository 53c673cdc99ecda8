using ClassCoupler.Coupling;
using ClassCoupler.Envelopes.Tiles;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.LogOdds;

/// <summary>Nothing is conjugate: the null is left with the common log odds, and the alternative with both parameters.</summary>
internal sealed class LogOddsPosterior
{
    public const string RatioName = "logOddsRatio";

    // The lift is below e^ψ. Without a success in the second group only the prior holds ψ down, and a wider one lets it overflow.
    private const double WidestForLift = 100;

    private readonly LogOddsModel model;
    private readonly CommonOddsDensity common;
    private readonly LogOddsSurface surface;
    private readonly bool hasLift;

    public LogOddsPosterior(LogOddsModel model)
    {
        this.model = model;
        common = new CommonOddsDensity(model.Pooled, Bell.Of(model.Level));
        surface = new LogOddsSurface(model, common.Origin);
        hasLift = model.Likelihoods[1].A > 0 || model.Ratio.Variance <= WidestForLift || model.Hypothesis.Side < 0;
    }

    public ListedClasses Integrate()
    {
        Parameter[] lift = hasLift ? [new Parameter("lift", Atom: 0)] : [];
        var classes = ListedClasses.Of(
            [.. model.Hypothesis.Locations("rate"), .. lift, new Parameter(RatioName, Atom: 0)],
            [TiledClass.Of(Math.Log(common.Unit), common), TiledClass.Of(surface.LogFactor(common.Origin), surface)],
            Complete);
        return hasLift ? classes : classes with { Warnings = [Counts.RateColumns.NoLift] };
    }

    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var columns = chunk.Values;
        Span<double> first = deviates.Constant(0), second = deviates.Constant(0);
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var point = chunk.Classes[lane] == 0
                ? new LogOddsSurface.Point(0, common.Link(coordinates[1][lane]))
                : surface.PointAt(coordinates[0][lane], coordinates[1][lane]);
            first[lane] = point.First;
            second[lane] = point.Second;
            columns[^1][lane] = point.Ratio;
        }

        Span<double> firstRoom = deviates.Scratch(), secondRoom = deviates.Scratch();
        model.Likelihoods[0].ToRates(first, columns[0], firstRoom);
        model.Likelihoods[1].ToRates(second, columns[1], secondRoom);

        // From ψ, and not by subtracting the rates, so that a tiny difference keeps its digits and its sign.
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var ratio = columns[^1][lane];
            var gap = Math.Abs(Expm1(-Math.Abs(ratio)));
            columns[2][lane] = ratio >= 0 ? gap * columns[0][lane] * secondRoom[lane] : -gap * columns[1][lane] * firstRoom[lane];
            if (hasLift)
                columns[3][lane] = (ratio >= 0 ? gap * Math.Exp(ratio) : -gap) * firstRoom[lane];
        }
    }
}
