using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Coupling;

/// <summary>
/// The Metropolis-Hastings transition (Mao and Corcoran, §2.1, §3 and §4), for all states at once. A state x in class i
/// is offered a candidate y in class j, and moves there when
/// <code>U ≤ (W(y)/wᵢⱼ) / (W(x)/wⱼᵢ).</code>
/// Only W(x) depends on the state. So in logs x moves when log W(x) is at most the offer's <em>threshold</em>,
/// <code>log W(y) + log(wⱼᵢ/wᵢⱼ) − log U,</code>
/// and the whole class moves when its bound log Mᵢ is.
/// </summary>
internal sealed class Transition(IClassModel model, Deviates deviates)
{
    private readonly ClassBound[] classes = [.. model.Classes];

    [MethodImpl(Inline)]
    public static bool Accepts(double logWeight, double threshold) => logWeight <= threshold;

    [MethodImpl(Inline)]
    public static Lanes Accepts(double logWeight, Lanes thresholds) => Vector512.LessThanOrEqual(Vector512.Create(logWeight), thresholds);

    /// <summary>Makes the offers of the given time steps of a draw. The same step always comes out the same.</summary>
    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    [MethodImpl(Kernel)]
    public void MakeOffers(long draw, ReadOnlySpan<int> steps, in Offers offers)
    {
        deviates.MoveToSteps(draw, steps);

        // 1. Each class j draws its candidate y, whose weight W(y) must be at most Mⱼ.
        model.Weigh(deviates, offers.LogWeights);
        for (var j = 0; j < classes.Length; j++)
        {
            if (classes[j].IsPoint)
                Rows.Fill(offers.LogWeights[j], steps.Length, classes[j].LogBound);
            else if (!Rows.AreAtMost(offers.LogWeights[j], steps.Length, classes[j].LogBound))
                throw SamplingException.WeightAboveBound(Largest(offers.LogWeights[j].AsSpan(0, steps.Length)), classes[j].LogBound);
        }

        // 2. One uniform U decides the step for every state.
        var logU = deviates.Acceptance;
        VectorMath.Log(logU, logU);

        // 3. Each class i picks the class j whose candidate it is offered, with probability wᵢⱼ.
        if (model.Routes.AreRandom)
        {
            var uniforms = deviates.Route();
            for (var i = 0; i < classes.Length; i++)
            {
                for (var t = 0; t < steps.Length; t++)
                {
                    var (j, logOdds, _) = model.Routes.Choose(i, uniforms[t]);
                    offers.Destinations[i][t] = j;
                    offers.Thresholds[i][t] = offers.LogWeights[j][t] + logOdds - logU[t];
                }
            }
        }
        else
        {
            // Classes that stay or swap have one j each, and wᵢⱼ = wⱼᵢ = 1.
            for (var i = 0; i < classes.Length; i++)
                Rows.Subtract(offers.LogWeights[offers.Destinations[i][0]], logU, result: offers.Thresholds[i]);
        }
    }
}
