using System.Text;
using System.Text.RegularExpressions;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>The file <c>report.html</c>: one page with no script and nothing to fetch, made from the result alone.</summary>
internal sealed partial class Report(Result result, Catalog catalog)
{
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    // More are drawn smaller.
    private const int FewFigures = 4;

    // A longer request would be most of the page.
    private const int MostRequestBytes = 1 << 20;

    private readonly Telling telling = new(result, catalog);

    private Findings Findings => telling.Findings;

    public byte[] ToHtml(CancellationToken cancellation) => Encoding.UTF8.GetBytes(Html.Of($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="{Policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <link rel="icon" href="data:,">
        <title>{Findings.Question}</title>
        <style>{Style()}</style>
        </head>
        <body>
        <p class="kicker">ClassCoupler report</p>
        <h1>{Findings.Question}</h1>
        {(result.Check.Passed ? Html.None : Html.Of($"<p class=\"failure\">{Check.Failure}</p>"))}
        <p class="verdict"><strong>{telling.Verdict}</strong> {telling.Explanation}</p>
        {telling.Cautions.Select(caution => Html.Of($"<p class=\"caution\"><strong>Caution.</strong> <span>{caution}</span></p>"))}
        {telling.Warnings.Select(warning => Html.Of($"<p class=\"warning\">{OneLine(warning)}</p>"))}
        {Findings.Lead.Select(Part)}
        <div class="figures">{OpeningFigure()}{SlabFigure(cancellation)}</div>
        <section><h2>Summary</h2>
        <dl>{telling.Facts.Where(fact => !fact.HasOwnTable).Select(Entry)}</dl>
        <p class="note">Estimates are posterior medians, and intervals hold the central 95% of the draws.</p></section>
        {Findings.Sections.Append(ReportTables.Estimates(result, Findings)).Select(Part)}
        <section><h2>How the draws were made</h2>
        <div class="figures">{ReportFigures.OfCouplingTimes(result)}<div>{Method()}</div></div></section>
        <section class="long"><h2>Reproduce it</h2>
        {Reproduction()}</section>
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

    private static Html Part(Section section)
    {
        var shown = section.FigureFold?.Shown ?? section.Figures.Count;
        var note = section.Note is null ? Html.None : $"<p class=\"note\">{section.Note}</p>";
        var rest = section.FigureFold is { } fold
            ? $"<details><summary>{fold.Rest}</summary>{Gallery(section.Figures.Skip(shown))}</details>"
            : Html.None;
        var isPair = section.Tables.Count == 1 && shown == 1;
        return $"""
            <section><h2>{section.Title}</h2>{note}
            <div class="{(isPair ? "pair" : "stack")}">{section.Tables.Select(ReportTables.Of)}
            <div>{Gallery(section.Figures.Take(shown))}{rest}</div></div></section>

            """;
    }

    private static Html Gallery(IEnumerable<Figure> figures) =>
        $"<div class=\"figures{(figures.Count() > FewFigures ? " many" : "")}\">{figures.Select(ReportFigures.Of)}</div>";

    private Html OpeningFigure() => Findings.Figure is { } figure ? ReportFigures.Of(figure) : Html.None;

    private Html SlabFigure(CancellationToken cancellation) =>
        ReportFigures.OfSlabs(Sensitivity.Of(result, catalog, cancellation), Findings.SlabNote);

    private Html Reproduction()
    {
        var request = result.Request.ToJson();
        var howTo = Html.Of($"""
            as <code>request.json</code> and run <code>classcoupler run request.json</code>. It gives the same draws
            under sampler version {Invariant($"{result.SamplerVersion}")}.
            """);
        return request.Length > MostRequestBytes
            ? Html.Of($"<p>Save the field <code>request</code> of <code>result.json</code> {howTo}</p>")
            : $"<p>Save this {howTo}</p>\n<pre id=\"request\">{ListedNumbers().Replace(Encoding.UTF8.GetString(request), " ")}</pre>";
    }

    private Html Method() => $"""
        <p>The draws come from the class coupler of Mao and Corcoran, a form of coupling from the past, with
        {result.Request.Candidates} candidates and the {result.Request.Coupling} rule. Each is an exact
        draw from the posterior and independent of the others, so there is no burn-in and no convergence to judge. A draw's
        coupling time is how many steps back its chains had to start.</p>
        <p>The Bayes factor and the probabilities of the hypotheses come from
        {(result.LogBayesFactorError is null ? "integration" : "weighing candidates of their own")}, not from the draws. The two are
        checked against each other, and here the check {(result.Check.Passed ? "passed" : "failed")}
        (p = {Figures.Of(result.Check.PValue, 2)}; it fails below {Figures.Of(Check.Threshold)}).</p>
        """;
}
