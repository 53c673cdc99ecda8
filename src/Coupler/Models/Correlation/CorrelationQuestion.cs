using System.Text.Json;
using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Questions.Fit;
using ClassCoupler.Summaries;
using static ClassCoupler.Models.Correlation.CorrelationSettings;

namespace ClassCoupler.Models.Correlation;

/// <summary>Whether bivariate normal pairs have a correlation of 0, against (ρ + 1)/2 ~ Beta(1/κ, 1/κ).</summary>
/// <param name="Sample">The data.</param>
/// <param name="Side">The sign that the alternative allows, or 0 for both.</param>
/// <param name="Kappa">The prior's width κ.</param>
/// <param name="NullProbability">The null's prior probability.</param>
internal sealed record CorrelationQuestion(PairedSample Sample, int Side, double Kappa, double NullProbability) : IQuestion
{
    public const string Rho = "rho";

    public void WriteTo(Utf8JsonWriter request)
    {
        CorrelationJson.Write(request, Sample);
        request.WriteString(Alternative.Name, NameOfSide(Side));
        request.WriteStartObject("prior");
        request.WriteNumber(CommonSettings.NullProbability.Name, NullProbability);
        OnRho.Write(request, new Prior(StretchedBeta, Kappa));
        request.WriteEndObject();
    }

    public IPosterior Integrate(SetUp setUp)
    {
        // A test for a negative correlation is one for a positive correlation with one column negated.
        var sign = Side < 0 ? -1 : 1;
        var density = new FisherDensity(Sample.N, sign * Sample.R, 1 / Kappa, isPositive: Side != 0);
        ReducedClass[] Classes(Fineness fineness) =>
            [new(0, Envelope.None), new(density.LogFactor, EnvelopeBuilder.Build(density, fineness, density.Support))];

        // Rounding at the cut may give a ρ just beyond it.
        var least = Side == 0 ? -1 : 0;
        void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
        {
            for (var lane = 0; lane < chunk.Count; lane++)
                chunk.Values[0][lane] = chunk.Classes[lane] == 0 ? 0 : sign * Math.Max(least, density.Rho(coordinates[0][lane]));
        }

        var tight = new Lazy<ReducedClass[]>(() => Classes(Fineness.For(2)));
        var listed = new ListedClasses(
            [new Parameter(Rho, Atom: 0)],
            Array.ConvertAll(Classes(Fineness.Rough), of => of.LogMarginal),
            logPriors => new TunedCandidates(tight.Value, Complete, logPriors));
        return new ListedPosterior(listed, NullProbability);
    }

    /// <summary>While κ is small, the prior's standard deviation is about √(κ/2).</summary>
    public IQuestion WithSlabWidth(double factor) => this with { Kappa = Kappa * factor * factor };

    public IEnumerable<Caution> Cautions(Answer answer, CancellationToken cancellation)
    {
        var wrongSide = Side == 0
            ? null
            : new WrongSide(Side, "the correlation is", "0", Alternative.Example(NameOfSide(0)))
                .In(answer, this with { Side = 0 }, cancellation);
        Caution?[] found = [wrongSide, WidePrior.In(answer, NullPValue, Narrowed, cancellation)];
        return found.OfType<Caution>();
    }

    private double NullPValue() => Tails.F(Square(Sample.R), 1, 1 - Square(Sample.R), Sample.N - 2);

    private (IQuestion, Example) Narrowed(double factor)
    {
        var kappa = Math.Max(Widths.Min, Figures.Rounded(Kappa * factor * factor, 3));
        return (this with { Kappa = kappa }, OnRho.Example(new Prior(StretchedBeta, kappa)));
    }
}
