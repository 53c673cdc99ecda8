using ClassCoupler.Messages;

namespace ClassCoupler.Tests.Requests;

public sealed class FiguresTests
{
    [Theory]
    [InlineData(2.8483268, "17.3")]
    [InlineData(-1.8745381, "0.153")]
    [InlineData(19.977494, "4.7e+8")]
    [InlineData(836.0517181, "1.2e+363")]
    [InlineData(-836.0517181, "8.1e-364")]
    [InlineData(921.03, "1e+400")]
    [InlineData(693133.3650484, "9.9e+301023")]
    public void Bayes_factors_print_beyond_a_doubles_range(double log, string text) => Assert.Equal(text, Figures.OfLog(log));
}
