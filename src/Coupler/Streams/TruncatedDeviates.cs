namespace ClassCoupler.Streams;

/// <summary>
/// Normal and Student-t deviates above an edge, however far out. Each comes with its excess over the edge, which
/// subtraction would lose. Beyond a small edge they use Marsaglia's tail method (1964): propose from x times the
/// density, which can be inverted, and thin.
/// </summary>
internal static class TruncatedDeviates
{
    private const double TailMethodFrom = 0.4;

    public static (double Value, double Excess) NormalAbove(this ref ScalarStream stream, double edge)
    {
        if (edge < TailMethodFrom)
        {
            while (true)
            {
                var x = edge < 0 ? stream.Normal() : Math.Abs(stream.Normal());
                if (x > edge)
                    return (x, x - edge);
            }
        }

        while (true)
        {
            var gain = 2 * stream.Exponential();
            var x = Math.Sqrt(edge * edge + gain);
            if (stream.Uniform() * x <= edge)
                return (x, gain / (x + edge));
        }
    }

    public static (double Value, double Excess) StudentAbove(this ref ScalarStream stream, double nu, double edge)
    {
        if (edge < TailMethodFrom)
        {
            while (true)
            {
                // Bailey's polar method (1994).
                var t = Math.Sqrt(nu * Expm1(2 * stream.Exponential() / nu)) * Math.Cos(Math.PI * stream.Uniform());
                var x = edge < 0 ? t : Math.Abs(t);
                if (x > edge)
                    return (x, x - edge);
            }
        }

        while (true)
        {
            var growth = Expm1(2 * stream.Exponential() / nu);
            var gain = (nu + edge * edge) * growth;
            var x = Math.Sqrt(edge * edge + gain);
            if (stream.Uniform() * x <= edge * Math.Sqrt(1 + growth))
                return (x, gain / (x + edge));
        }
    }
}
