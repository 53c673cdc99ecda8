namespace ClassCoupler.Models.Groups;

/// <summary>
/// A likelihood for a location μ of the form Π (1 + λ·pᵢ·(μ − cᵢ)²)^(−αᵢ), with centres c, exponents α, precisions p and
/// a common factor λ. Student-t errors give a kernel for each value, and an integrated variance one for each group.
/// </summary>
internal interface IStudentKernels
{
    /// <summary>The log likelihood; with a direction, only of the kernels whose centres lie that way from μ.</summary>
    TrackedSum LogAt(Conditional mu, double lambda, int direction = 0);

    /// <summary>
    /// Bounds how far the log likelihood leaves its chord. A kernel at a distance u or more has a curvature of at most
    /// 2α·λp/(1 + λp·u²), and so a bulge of at most α·A for A = h²·λp/(4·(1 + λp·u²)). Nor can it change by more than
    /// 2α·log(1 + 2√A) in all, which is the better bound for an interval that is wide beside the kernel.
    /// </summary>
    double Bulge(Conditional low, double width, double lambda);
}
