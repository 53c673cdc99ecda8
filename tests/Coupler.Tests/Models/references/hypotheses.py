"""What all models read from a request, and the priors that several share."""
from mpmath import exp, gamma, mpf


def partitions(count):
    """Each class as the block of each group, the null first. One group's null has no block."""
    if count == 1:
        return [[None], [0]]
    found = [[0]]
    for _ in range(count - 1):
        found = [blocks + [block] for blocks in found for block in range(max(blocks) + 2)]
    return found


def side_of(request):
    return {"twoSided": 0, "greater": 1, "less": -1}[request.get("alternative", "twoSided")]


def group_of(parameter):
    """0 for "mu" and "mu[1]", 1 for "mu[2]"."""
    return int(parameter[-2]) - 1 if parameter.endswith("]") else 0


def inverse_gamma(shape, scale):
    """The density of log v."""
    constant = mpf(scale) ** shape / gamma(shape)
    return lambda x: constant * exp(-shape * x - scale * exp(-x))
