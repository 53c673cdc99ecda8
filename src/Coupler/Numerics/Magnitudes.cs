namespace ClassCoupler.Numerics;

internal static class Magnitudes
{
    /// <summary>The refusal for inputs that double precision could only answer wrongly.</summary>
    public static RefusalException Refusal(string cause) =>
        new(RefusalException.Invalid, "", $"These magnitudes cannot be handled in double precision: {cause}.");

    public static RefusalException PriorTooFar() =>
        Refusal("the prior, the null value and the data lie too many standard errors apart. Check their units, or widen the prior");
}
