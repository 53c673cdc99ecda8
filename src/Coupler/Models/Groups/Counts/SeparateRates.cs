using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>
/// Draws the rates where the only classes are "all equal" and "all differ". No difference is wanted then, and from a shape of 1 no
/// deviate underflows, so the rates need not go through the link scale, whose logarithms are most of the cost.
/// </summary>
/// <param name="common">The null's posterior of the one rate.</param>
/// <param name="separate">The alternative's, for each group.</param>
internal sealed class SeparateRates(RateKernel common, RateKernel[] separate)
{
    public static bool CanDraw(CountModel model) =>
        model.Hypothesis.Alternative == Alternative.AllDiffer && model.Prior.Kernel.HasShapesFromOne;

    [MethodImpl(Kernel)]
    public void Complete(Deviates deviates, double[][] _, DrawChunk chunk)
    {
        var length = Padded(chunk.Count);
        var shared = chunk.Workspace[0].AsSpan(0, length);
        common.DrawRates(deviates, shared);
        for (var group = 0; group < separate.Length; group++)
        {
            // Two groups use up the deviates that come in pairs.
            if (group % 2 == 0)
                deviates.Recycle();

            var rates = chunk.Values[group].AsSpan(0, length);
            separate[group].DrawRates(deviates, rates);
            for (var i = 0; i < length / Width; i++)
            {
                var isNull = chunk.InNull(i);
                rates.AsLanes()[i] = Vector512.ConditionalSelect(isNull, shared.AsLanes()[i], rates.AsLanes()[i]);
            }
        }
    }
}
