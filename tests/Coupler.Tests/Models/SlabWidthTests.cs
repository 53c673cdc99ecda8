namespace ClassCoupler.Tests.Models;

public sealed class SlabWidthTests
{
    [Theory]
    [InlineData("sleep")]
    [InlineData("simulation-one")]
    [InlineData("conversion")]
    [InlineData("insect-sprays")]
    [InlineData("newcomb-student-t")]
    public void A_slab_that_shrinks_onto_the_null_gives_no_evidence_and_a_wide_one_favours_the_null(string example)
    {
        var question = Run.Read(Run.Example(example)).Question;
        double At(double factor) => question.WithSlabWidth(factor).LogBayesFactor;

        Assert.Equal(question.LogBayesFactor, At(1));
        Assert.Equal(0, At(1e-5), 0.01);
        Assert.True(At(16) < At(8) - 0.6);
    }
}
