namespace ClassCoupler.Questions.Words;

/// <summary>Tells a parameter that the null fixes: its estimate, and its posterior with the atom.</summary>
/// <param name="Answer">The result's numbers.</param>
/// <param name="Null">The null as a clause.</param>
/// <param name="Alternative">The alternative as a clause.</param>
/// <param name="NullLogOdds">The posterior log odds on the null.</param>
internal sealed record EffectFindings(Answer Answer, string Null, string Alternative, double NullLogOdds)
{
    private const int FewDraws = 1000;

    public Fact Estimate(string parameter, string meaning)
    {
        var effect = Answer.Parameters[parameter];
        var draws = Answer.GivenAlternativeDraws;
        var rough = draws < FewDraws ? $", roughly: from only {Counted(draws, "draw")}" : "";
        var ifPresent = effect.GivenAlternative is { } given
            ? $"{Wording.Estimate(given)} if {Alternative}{rough}"
            : $"no draw to estimate it from if {Alternative}";
        return Answer.Classes[0].Draws == 0
            ? new Fact(meaning, Wording.Estimate(effect.GivenAlternative ?? effect) + rough)
            : new Fact(meaning, ifPresent, $"{Wording.Estimate(effect)} over both hypotheses");
    }

    public AtomFigure Posterior(string parameter, string meaning, string axis)
    {
        var effect = Answer.Parameters[parameter];
        var mass = Wording.PercentOfOdds(NullLogOdds);
        var bars = effect.GivenAlternative is null ? "Every draw fell on it." : $"The bars show where it lies if {Alternative}.";
        return new AtomFigure(
            "The posterior",
            Capitalised(axis),
            $"{meaning}. The stem is the atom: the probability, {mass}, that {Null}. {bars}",
            effect,
            Answer.Classes[0].Probability,
            mass);
    }
}
