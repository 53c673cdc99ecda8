using ClassCoupler.Data;
using ClassCoupler.Questions;
using static ClassCoupler.Data.TableRefusals;
using static ClassCoupler.Models.Regression.RegressionSettings;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>A term of a table: one of its columns, or the product of several.</summary>
internal sealed record Product(params Column[] Parts)
{
    public string Name => string.Join(':', Parts.Select(part => part.Name));

    public bool IsWithin(Product other) => Parts.All(part => other.Parts.Any(its => its.Index == part.Index));

    public bool IsSameAs(Product other) => Parts.Length == other.Parts.Length && IsWithin(other);
}

/// <summary>The response and the terms, as a request chooses them among a table's columns.</summary>
internal sealed class Formula
{
    private readonly TableColumns columns;
    private readonly List<Product> forced;
    private readonly Column[] factors;

    /// <exception cref="RefusalException">A name is unknown or repeated, or an interaction lacks its parts.</exception>
    public Formula(TableColumns columns, string? response, string[]? predictors, string[] always, string[] factors)
    {
        this.columns = columns;
        Response = columns.TakeValues(RegressionSettings.Response, response, NumberRange.Location);
        this.factors = Array.ConvertAll(factors, name => columns.Find(Factors, name));
        forced = Parse(Always, always);

        Column[] named = [.. this.factors, .. forced.SelectMany(term => term.Parts)];
        var listed = predictors is null
            ? DefaultPredictors.Choose(columns, named).ConvertAll(column => new Product(column))
            : Parse(Predictors, predictors);

        // An interaction comes after the terms that it needs; all else keeps its place.
        Terms = [];
        List<Product> all = [.. forced.Where(term => !listed.Exists(term.IsSameAs)), .. listed];
        foreach (var term in all)
        {
            var missing = all.FindAll(other => other.IsWithin(term) && !Terms.Contains(other));
            Terms.AddRange(missing.OrderBy(other => other.Parts.Length));
            RequireParts(term, IsForced(term) ? forced : all, IsForced(term) ? Always : Predictors);
        }

        Variables = [.. Terms.Where(term => term.Parts.Length == 1).Select(term => columns.Take(Predictors, term.Parts[0]))];
        if (this.factors.FirstOrDefault(factor => Variables.All(variable => variable.Index != factor.Index)) is { } unused)
            throw Refusal(Factors, $"{Quote(unused.Name)} is not among the predictors.");
    }

    public Column Response { get; }

    public List<Product> Terms { get; }

    /// <summary>The columns that the terms are made of.</summary>
    public Column[] Variables { get; }

    public bool IsForced(Product term) => forced.Exists(term.IsSameAs);

    /// <summary>A column of mostly numbers is read as numbers, so that a bad cell is refused and does not make it a category.</summary>
    public bool IsCategory(Column column) =>
        factors.Any(factor => factor.Index == column.Index) || columns.Table.GlanceAt(column).IsMostlyText;

    /// <summary>Checking the products of all parts but one is enough, since each of those is checked in its turn.</summary>
    private static void RequireParts(Product term, List<Product> among, IRequestField role)
    {
        if (term.Parts.Length == 1)
            return;
        var needed = term.Parts.Reverse().Select(dropped => new Product([.. term.Parts.Where(part => part != dropped)]));
        var lacking = needed.Where(part => !among.Exists(part.IsSameAs)).Select(part => part.Name).ToList();
        if (lacking.Count > 0)
            throw Refusal(role, $"the interaction {Quote(term.Name)} needs {List(lacking)} in this list too.");
    }

    private List<Product> Parse(IRequestField role, string[] names)
    {
        List<Product> terms = [];
        foreach (var name in names)
        {
            // A column's own name may have a colon in it.
            string[] parts = columns.Table.Matching(name).Length > 0 ? [name] : name.Split(':', StringSplitOptions.TrimEntries);
            var term = new Product(Array.ConvertAll(parts, part => columns.Find(role, part)));
            if (term.Parts.Any(part => part.Index == Response.Index))
                throw Refusal(role, $"{Quote(Response.Name)} is the response, so it cannot be a predictor too.");
            if (term.Parts.DistinctBy(part => part.Index).Count() < parts.Length)
                throw Refusal(role, $"{Quote(name)} names a column twice. For a square, add a column that holds it.");
            if (terms.Find(term.IsSameAs) is { } same)
                throw Refusal(role, $"{Quote(same.Name)} and {Quote(name)} are the same term.");
            terms.Add(term);
        }

        return terms;
    }
}
