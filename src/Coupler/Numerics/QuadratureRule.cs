using MathNet.Numerics.Integration;

namespace ClassCoupler.Numerics;

/// <summary>Gauss-Legendre nodes and weights on [0, 1].</summary>
internal sealed class QuadratureRule
{
    public QuadratureRule(int order)
    {
        var rule = new GaussLegendreRule(0, 1, order);
        Nodes = rule.Abscissas;
        Weights = rule.Weights;
    }

    public double[] Nodes { get; }

    public double[] Weights { get; }
}
