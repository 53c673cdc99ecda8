using System.Text.Json.Nodes;

namespace ClassCoupler.Data;

/// <summary>The numbers that a field allows, ends included.</summary>
internal readonly record struct NumberRange(double Min, double Max, bool IsWhole = false)
{
    // These leave room for the squares, sums and tails that the models form, with no overflow or underflow.
    public static NumberRange Location { get; } = new(-1e100, 1e100);

    public static NumberRange Scale { get; } = new(1e-100, 1e100);

    public static NumberRange Variance { get; } = new(1e-200, 1e200);

    public static NumberRange Shape { get; } = new(1e-3, 1e10);

    public static NumberRange Size { get; } = new(1, 1e10, IsWhole: true);

    public static NumberRange OpenUnitInterval { get; } = new(1e-300, Math.BitDecrement(1));

    public bool Contains(double value) => value >= Min && value <= Max && (!IsWhole || double.IsInteger(value));

    public JsonObject ToSchema() => IsWhole
        ? new() { ["type"] = "integer", ["format"] = "int64", ["minimum"] = (long)Min, ["maximum"] = (long)Max }
        : new() { ["type"] = "number", ["minimum"] = Min, ["maximum"] = Max };

    public override string ToString() =>
        this == OpenUnitInterval ? "a number strictly between 0 and 1"
        : IsWhole ? Invariant($"a whole number from {Min:N0} to {Max:N0}")
        : $"a number from {Figures.Of(Min)} to {Figures.Of(Max)}";
}
