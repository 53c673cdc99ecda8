using System.Text.Json;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Reading;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Regression;

/// <summary>Tells the answer to a regression.</summary>
internal sealed class RegressionFindings
{
    // With more terms than this the most probable come first.
    private const int MostInGivenOrder = 20;

    // Less probable terms are folded away, if that hides enough of them to be worth it.
    private const double LeastProbabilityShown = 0.25;
    private const int FewestFolded = 10;

    private const int SubsetsShown = 5, FewDraws = 1000;

    private readonly JsonElement request, data;
    private readonly Answer answer;
    private readonly string response;
    private readonly Told[] terms;
    private readonly int shownCount;
    private readonly bool isExact;

    public RegressionFindings(JsonElement request, Answer answer)
    {
        this.request = request;
        this.answer = answer;
        data = RegressionSettings.InJson.StoredIn(request);
        response = Excerpt(data.GetProperty("response").GetString() ?? "");
        terms = [.. JsonTerms.Stored(data.GetProperty("terms")).Zip(answer.Terms, (term, summary) => new Told(term, summary))];
        if (terms.Length > MostInGivenOrder)
            terms = [.. terms.OrderByDescending(of => of.Summary.Probability)];
        shownCount = Math.Max(MostInGivenOrder, terms.Count(of => of.Summary.Probability >= LeastProbabilityShown));
        if (terms.Length - shownCount < FewestFolded)
            shownCount = terms.Length;
        isExact = answer.Terms.All(term => term.StandardError == 0);
    }

    public Findings Tell()
    {
        var further = terms.Any(of => of.Term.IsForced) ? "further " : "";
        var nullClause = $"no {further}term has an effect";
        var nullLogOdds = RegressionFields.NullLogOdds.In(answer);
        var sizes = RegressionFields.SizeProbabilities.In(answer) ?? [];
        return new Findings(
            $"Which {further}terms have an effect on \"{response}\"?",
            nullClause,
            $"at least one {further}term has an effect",
            nullLogOdds)
        {
            Lead = [TermSection(), new Section("The best subsets", BestSubsets()) { Figures = [SizeFigure(sizes)] }],
            Estimates = [SizeFact(sizes), Overall(RegressionParameters.Intercept), Overall(RegressionParameters.Variance)],
            Data = [.. DataInWords()],
            Prior = [.. PriorInWords(), $"probability {Figures.Of(Logistic(nullLogOdds + answer.LogBayesFactor))} that {nullClause}"],
            Sections = [CoefficientSection()],
            Meanings = answer.Parameters.Keys.ToDictionary(name => name, Meaning),
            AveragedOver = "all subsets",
            AlsoGiven = "each coefficient is also given that its own term is in",
            Subjects = [response],
        };
    }

    private static string BayesFactor(TermSummary term)
    {
        if (term.LogBayesFactor is not { } log)
            return "too few draws";
        var side = term.LogBayesFactorIs switch { TermSummary.AtLeast => "over ", TermSummary.AtMost => "below ", _ => "" };
        return side + (term.LogBayesFactorError > 0.01 ? Figures.Of(Math.Exp(log), 2) : Figures.OfLog(log));
    }

    private string Meaning(string parameter) => parameter switch
    {
        RegressionParameters.Intercept => "Intercept",
        RegressionParameters.Variance => "Residual variance",
        RegressionParameters.Size => "Number of terms",
        _ => "Coefficient of " + Excerpt(ColumnOf(parameter)),
    };

    private string ColumnOf(string parameter) =>
        terms.SelectMany(of => of.Coefficients).First(of => of.Parameter == parameter).Column;

    private Fact Overall(string parameter) => new(Meaning(parameter), $"{Wording.Estimate(answer.Parameters[parameter])} over all subsets");

    private Fold? FoldAfter(int shown) => shownCount == terms.Length
        ? null
        : new Fold(shown, $"{terms.Length - shownCount} more terms, none above {Wording.Percent(terms[shownCount].Summary.Probability)}");

    private Section TermSection() => new("The terms", TermTable())
    {
        Figures = [Inclusions(terms[..shownCount]), .. terms[shownCount..].Chunk(2 * MostInGivenOrder).Select(Inclusions)],
        FigureFold = FoldAfter(1),
    };

    private Section CoefficientSection() => new("The coefficients")
    {
        Note = "The stem is the probability that a coefficient is exactly 0, and the bars show where it lies otherwise.",
        Figures = [.. terms.SelectMany(CoefficientFigures)],
        FigureFold = FoldAfter(terms[..shownCount].SelectMany(CoefficientFigures).Count()),
    };

    private Grid TermTable()
    {
        var error = Figures.Of(100 * answer.Terms.Max(term => term.StandardError), 1);
        var caption = "Each term's probability of having an effect, and its coefficient if it has"
            + (isExact ? "" : $" (shares of the draws, with standard errors of at most {error}%)");
        return new Grid("terms", caption, ["Term", "Probability", "Bayes factor", "Estimate", "95% interval"], [.. terms.SelectMany(Rows)])
        {
            Fold = FoldAfter(terms[..shownCount].SelectMany(Rows).Count()),
        };
    }

    /// <summary>One row, and for a term with several columns one more for each.</summary>
    private IEnumerable<Cell[]> Rows(Told told)
    {
        Cell[] verdict = told.Term.IsForced ? ["always in", ""] : [Probability(told.Summary), BayesFactor(told.Summary)];
        if (told.Coefficients.ToList() is [var only])
            return [[Excerpt(only.Column), .. verdict, .. EstimateCells(told.Term, only.Parameter)]];

        var ofColumns = told.Coefficients.Select(of =>
            (Cell[])[$"· {Excerpt(of.Column)}", "", "", .. EstimateCells(told.Term, of.Parameter)]);
        return [[Excerpt(told.Term.Name), .. verdict, "", ""], .. ofColumns];
    }

    /// <summary>A handful of draws cannot show that a probability is below a thousandth, so there the count is given.</summary>
    private Cell Probability(TermSummary term) => isExact || term.LogBayesFactorError is not null || term.StandardError < 2e-4
        ? Cell.OfProbability(term.Probability)
        : new Cell(Invariant($"{term.Probability * answer.Draws:N0} of {Counted(answer.Draws, "draw")}"), term.Probability);

    private Cell[] EstimateCells(Term term, string parameter)
    {
        var all = answer.Parameters[parameter];
        if ((term.IsForced ? all : all.GivenAlternative) is not { } whenIn)
            return ["no draw", ""];

        string At(string level) => Wording.Number(whenIn.Quantiles[level], whenIn);
        var count = DrawsIn(whenIn);
        return [At("0.5"), $"{At("0.025")} to {At("0.975")}" + (count < FewDraws ? $" ({Counted(count, "draw")})" : "")];
    }

    private static long DrawsIn(ParameterSummary of) => of.Histogram.Counts.Sum() + of.Histogram.Below + of.Histogram.Above;

    private Grid BestSubsets()
    {
        var best = RegressionFields.BestSubsets.In(answer) ?? [];
        var rows = best.Take(SubsetsShown).Where(subset => subset.Probability > 1e-3 * best[0].Probability).Select(subset => (Cell[])
        [
            subset.Probability > 0.01 ? Cell.OfProbability(subset.Probability) : $"{Figures.Of(100 * subset.Probability, 2)}%",
            new(subset.Terms.Count == 0 ? "none" : string.Join(", ", subset.Terms.Select(Excerpt))) { IsProse = true },
        ]);
        var caption = isExact ? "The most probable subsets" : "The most probable subsets that set-up came across";
        return new Grid("subsets", caption, ["Probability", "Terms"], [.. rows]);
    }

    private Fact SizeFact(double[] sizes)
    {
        int Quantile(double level) => Enumerable.Range(0, sizes.Length).First(size => sizes.Take(size + 1).Sum() >= level);
        var likeliest = Array.IndexOf(sizes, sizes.Max());
        var rough = isExact || answer.Draws >= FewDraws ? "" : $", roughly: from only {Counted(answer.Draws, "draw")}";
        return new Fact(
            Meaning(RegressionParameters.Size),
            Invariant($"most probably {likeliest} of {sizes.Length - 1} ({Wording.Percent(sizes[likeliest])}; ")
            + Invariant($"95% interval {Quantile(0.025)} to {Quantile(0.975)}){rough}"));
    }

    private static CountFigure SizeFigure(double[] sizes) => new(
        "The posterior of the size",
        "Terms with an effect",
        "How many of the terms that may be left out are in.",
        sizes[..Math.Min(sizes.Length, Array.FindLastIndex(sizes, probability => probability > 1e-4) + 3)]);

    private static ProbabilityFigure Inclusions(Told[] some) => new(
        "Inclusion probabilities",
        "Probability of an effect",
        "The probability that each term's coefficients are not zero.",
        [.. some.Select(of => (Excerpt(of.Term.Name) + (of.Term.IsForced ? " (always)" : ""), of.Summary.Probability))]);

    private IEnumerable<Figure> CoefficientFigures(Told told) =>
        from of in told.Coefficients
        where !told.Term.IsForced
        let atom = 1 - told.Summary.Probability
        select new AtomFigure(Excerpt(of.Column), "Coefficient", "", answer.Parameters[of.Parameter], atom, Wording.Percent(atom));

    private IEnumerable<string> DataInWords()
    {
        var columns = terms.Sum(of => of.Term.Columns.Count);
        var inColumns = columns == terms.Length ? "" : $" in {Counted(columns, "column")}";
        yield return $"{Counted(data.GetProperty("n").GetInt64(), "row")}, {Counted(terms.Length, "term")}{inColumns}";
        foreach (var (term, _) in terms.Where(of => of.Term.Baseline is not null))
            yield return $"the levels of {Quote(term.Name)} are compared with {Quote(term.Baseline)}";
        if (terms.Any(of => of.Term.Needs.Count > 0))
            yield return "beside an interaction, a term's coefficient is its effect where the other part is 0 or at its first level";
        yield return "straight lines and one spread are assumed, and not checked";
    }

    private IEnumerable<string> PriorInWords()
    {
        foreach (var prior in CommonSettings.Inclusion.Stored(request))
            yield return CommonSettings.InclusionInWords(prior, "term");
        if (terms.Any(of => of.Term.Needs.Count > 0))
            yield return "an interaction is in only with its parts";
        foreach (var prior in RegressionSettings.Coefficients.Stored(request))
            yield return $"coefficients: {prior}";
    }

    private sealed record Told(Term Term, TermSummary Summary)
    {
        public IEnumerable<(string Column, string Parameter)> Coefficients => Term.Columns.Zip(Summary.Parameters ?? []);
    }
}
