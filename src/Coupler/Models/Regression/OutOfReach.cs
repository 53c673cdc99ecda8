using ClassCoupler.Models.Regression.Cubes;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Regression;

/// <summary>The refusal of a regression for which no envelope was found that is close enough.</summary>
internal static class OutOfReach
{
    public static RefusalException Refusal(RegressionQuestion question, CubePlanner planner)
    {
        var terms = question.Data.FreeTermCount;
        var rows = question.Data.Statistics.Count;
        var hours = Roughly(planner.LogNanosecondsPerDraw + Math.Log(CubePlanner.UsualDraws / 3.6e12));
        Phrase cost = $"a draw would take about {Roughly(planner.LogSteps)} steps, or {hours} hours for {CubePlanner.UsualDraws:N0} draws";
        var limit = planner.DrawsAreInReach
            ? $"the Bayes factor could not be estimated to {Figures.Of(100 * CubePlanner.LargestError)}%"
            : $"the limit is {Figures.Of(CubePlanner.MostNanosecondsPerDraw * CubePlanner.UsualDraws / 6e10, 2)} minutes";

        var chance = question.Inclusion.Numbers is [var alpha, var beta] ? alpha / (alpha + beta) : question.Inclusion.Numbers[0];
        var sparser = new Prior(CommonSettings.FixedInclusion, Figures.Rounded(Math.Min(1d / terms, chance / 4), 1));
        Phrase fewer = $"Choose fewer predictors with {RegressionSettings.Predictors} ({Enumeration.MostTerms} terms always work)";
        Phrase advice = $"{fewer}, or try a sparser prior if you believe it, such as {CommonSettings.Inclusion.Example(sparser)}.";
        return new RefusalException(
            RefusalException.TooCostly, "", $"{terms} terms are out of reach with these {rows:N0} rows: {cost}, and {limit}. {advice}");
    }

    private static string Roughly(double log) => log < 600 ? Figures.Of(Math.Exp(log), 2) : Figures.OfLog(log);
}
