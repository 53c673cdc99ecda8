namespace ClassCoupler;

/// <summary>How the coupler shows that all paths have met. Both rules give the same draws for a seed.</summary>
public enum CouplingRule
{
    /// <summary>Classes may move whole at different steps. It never couples later than <see cref="Simultaneous"/>.</summary>
    Staggered,

    /// <summary>The rule of Mao and Corcoran's paper: every class moves whole in one step.</summary>
    Simultaneous,
}
