"""Student-t errors: the joint density, integrated over each block's mean inside an integral over the log of the squared scale.
The log likelihood is summed in double precision.
"""
import math

from mpmath import exp, fprod, inf, log, mpf

from hypotheses import group_of, inverse_gamma, partitions
from quadrature import integrate, times


def classes(request, queries):
    freedom = request.get("degreesOfFreedom", 4)
    groups = [group["values"] for group in request["groups"]]
    mean_prior = request["prior"]["mean"]
    variance_prior = request["prior"]["variance"]
    scale_density = inverse_gamma(variance_prior["shape"], variance_prior["scale"])

    def log_likelihood(values, mu, v):
        kernels = sum(math.log1p((value - mu) ** 2 / (freedom * v)) for value in values)
        return -(freedom + 1) / 2 * kernels - len(values) / 2 * math.log(v)

    def log_prior(mu):
        return -((mu - mean_prior["mean"]) ** 2 / mean_prior["variance"] + math.log(2 * math.pi * mean_prior["variance"])) / 2

    def block_terms(blocks, block, v):
        values = sorted(value for group, of in zip(groups, blocks) if of == block for value in group)
        limits = [t if parameter.startswith("mu") and blocks[group_of(parameter)] == block else inf for parameter, t in queries]
        if block is None:
            mu = request.get("nullValue", 0)
            return times(exp(log_likelihood(values, mu, v)), [1] + [mu <= limit for limit in limits])

        def at(mu):
            density = exp(log_likelihood(values, float(mu), v) + log_prior(float(mu)))
            return [density] + [density if mu <= limit else 0 for limit in limits]

        quartiles = {values[len(values) * k // 4] for k in (1, 2, 3)}
        return integrate(at, sorted(quartiles), limits, step=math.sqrt(min(v, mean_prior["variance"])))

    def class_terms(blocks):
        def at(x):
            v = exp(x)
            of_scale = times(scale_density(x), [1] + [parameter != "variance" or v <= t for parameter, t in queries])
            return [fprod(column) for column in zip(of_scale, *(block_terms(blocks, block, float(v)) for block in set(blocks)))]

        breaks = [log(t) for parameter, t in queries if parameter == "variance"]
        return integrate(at, [log(mpf(variance_prior["scale"]))], breaks)

    return [class_terms(blocks) for blocks in partitions(len(groups))]
