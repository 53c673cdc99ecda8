namespace ClassCoupler;

/// <summary>An exact draw.</summary>
/// <param name="State">The chain's state at time 0.</param>
/// <param name="Class">The index of its class.</param>
/// <param name="CouplingTime">The fewest steps into the past from which the rule showed that all paths meet.</param>
/// <typeparam name="T">The type of a state.</typeparam>
public readonly record struct Draw<T>(T State, int Class, int CouplingTime);
