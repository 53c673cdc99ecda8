using System.Text;
using System.Text.RegularExpressions;
using ClassCoupler.Formats.Reports.Plots;
using ClassCoupler.Numerics;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>The file <c>report.html</c>: one page with no script and nothing to fetch, made from the result alone.</summary>
internal sealed partial class Report(Result result)
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    private readonly Findings findings = new(result);

    public byte[] ToHtml(CancellationToken cancellation) => Encoding.UTF8.GetBytes(Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{findings.Words.Question}</title>
        <style>{Style()}</style>
        </head>
        <body>
        <p class="kicker">ClassCoupler report</p>
        <h1>{findings.Words.Question}</h1>
        {(result.Check.Passed ? Html.None : Html.Of($"<p class=\"failure\">{Check.Failure}</p>"))}
        <p class="verdict"><strong>{findings.Verdict}</strong> {findings.Explanation}</p>
        {result.Warnings.Select(warning => Html.Of($"<p class=\"warning\">{Field.OneLine(warning)}</p>"))}
        <div class="figures">{PosteriorFigure()}{SlabFigure(Sensitivity.Of(result, cancellation))}</div>
        <section><h2>Summary</h2>
        <dl>{findings.Facts.Where(fact => !fact.HasOwnTable).Select(Entry)}</dl>
        <p class="note">Estimates are posterior medians, and intervals hold the central 95% of the draws.</p></section>
        {new ReportTables(result, findings).All}
        <section><h2>How the draws were made</h2><div class="figures">{CouplingFigure()}<div>{Method()}</div></div></section>
        <section class="long"><h2>Reproduce it</h2>
        <p>Save this as <code>request.json</code> and run <code>classcoupler run request.json</code>. It gives the same draws
        under sampler version {Invariant($"{result.SamplerVersion}")}.</p>
        <pre id="request">{ListedNumbers().Replace(Encoding.UTF8.GetString(result.Request.ToJson()), " ")}</pre></section>
        </body>
        </html>

        """).ToString().ReplaceLineEndings("\n"));

    /// <summary>The line breaks between the numbers of a list, which would take pages to print.</summary>
    [GeneratedRegex(@"\n +(?=[-\d])")]
    private static partial Regex ListedNumbers();

    private static Html Style()
    {
        using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        return Html.Trusted(reader.ReadToEnd());
    }

    private static Html Entry(Fact fact) =>
        $"<dt>{fact.Label}</dt><dd>{fact.Lines.Select(line => Html.Of($"<div>{line}</div>"))}</dd>\n";

    private static Html Figure(string title, Plot plot, string caption) =>
        $"<figure><h3>{title}</h3>{Html.Trusted(plot.ToSvg(title))}<figcaption>{caption}</figcaption></figure>\n";

    private static Html SlabFigure(List<SlabPoint> slabs) =>
        Figure(
            "How much the prior matters",
            ResultPlots.BayesFactors(slabs),
            Sensitivity.InWords(slabs) + " Above 1 it favours the alternative.");

    private Html PosteriorFigure()
    {
        if (findings.Effects.FirstOrDefault() is not ({ } name, { } effect))
        {
            return Figure(
                "The groups",
                ResultPlots.Intervals(result, findings.Words),
                "Each group's median, with its 50% and 95% intervals, over all patterns of equal groups.");
        }

        var mass = Wording.PercentOfOdds(findings.NullLogOdds);
        var outside = effect.GivenAlternative?.Histogram is { } bars ? bars.Below + bars.Above : 0;
        var caption = $"{findings.Words.Meaning(name)}. The stem is the atom: the probability, {mass}, that {findings.Words.Null}. "
            + (effect.GivenAlternative is null
                ? "Every draw fell on it."
                : $"The bars show the draws in which {findings.Words.Other}")
            + (effect.GivenAlternative is null ? "" : outside > 0 ? Invariant($", except {outside:N0} in the far tails.") : ".")
            + (ResultPlots.IsAtomFar(effect) ? " The axis is broken between them." : "");
        return Figure(
            "The posterior",
            ResultPlots.Posterior(findings.Words.GroupCount == 1 ? result.Request.Model.Quantity : name, effect, result, mass),
            caption);
    }

    private Html CouplingFigure()
    {
        var times = result.CouplingTime;
        var beyond = times.Histogram.Above > 0 ? $" Beyond the axis: {Counted(times.Histogram.Above, "draw")}." : "";
        return Figure(
            "Coupling times",
            ResultPlots.CouplingTimes(result),
            Invariant($"Mean {Figures.Of(times.Mean, 4)}, least {times.Min:N0}, most {times.Max:N0}.{beyond}"));
    }

    private Html Method() => $"""
        <p>The draws come from the class coupler of Mao and Corcoran, a form of coupling from the past, with
        {result.Request.Candidates.JsonName()} candidates and the {result.Request.Coupling.JsonName()} rule. Each is an exact
        draw from the posterior and independent of the others, so there is no burn-in and no convergence to judge. A draw's
        coupling time is how many steps back its chains had to start.</p>
        <p>The Bayes factor and the probabilities of the hypotheses come from integration, not from the draws. The two are checked against
        each other, and here the check {(result.Check.Passed ? "passed" : "failed")}
        (p = {Figures.Of(result.Check.PValue, 2)}; it fails below {Figures.Of(Check.Threshold)}).</p>
        """;
}
