"""Normal errors. Given the variances, and g under the default prior, the means are conditioned on one group's sample mean after
another, as in a Kalman filter. The variances and g are all integrated numerically.
"""
import math
from typing import NamedTuple

from mpmath import exp, log, mpf, ncdf, sqrt

from hypotheses import group_of, inverse_gamma, partitions, side_of
from quadrature import integrate, integrate_panels, times

# The grand mean's flat prior is a normal one with this many times the errors' variance.
FLAT = mpf(10) ** 20


class Sample(NamedTuple):
    n: mpf
    mean: mpf
    squares: mpf


class Normal(NamedTuple):
    """The joint distribution of the groups' means, with the sums that make up the sample means' log density."""
    mean: list
    covariance: list
    log_determinant: mpf = 0
    residual: mpf = 0

    def given(self, samples, variances):
        mean, covariance, log_determinant, residual = self
        for k, (sample, variance) in enumerate(zip(samples, variances)):
            row = covariance[k]
            spread = row[k] + variance / sample.n
            surprise = sample.mean - mean[k]
            mean = [m + c * surprise / spread for m, c in zip(mean, row)]
            covariance = [[c - a * b / spread for c, b in zip(old, row)] for old, a in zip(covariance, row)]
            log_determinant += log(spread)
            residual += surprise ** 2 / spread
        return Normal(mean, covariance, log_determinant, residual)

    def contrast(self, null_value):
        """The mean and variance of the first mean less the second, or less the null value."""
        if len(self.mean) == 1:
            return self.mean[0] - null_value, self.covariance[0][0]
        return self.mean[0] - self.mean[1], self.covariance[0][0] + self.covariance[1][1] - 2 * self.covariance[0][1]


def at_most(x, mean, variance):
    if variance == 0:
        return int(mean <= x)
    z = (x - mean) / sqrt(variance)
    return ncdf(z) if z < -20 else mpf(math.erfc(-z / math.sqrt(2)) / 2)


def samples_of(request):
    groups = request["groups"]
    if request.get("paired"):
        groups = [{"values": [mpf(a) - b for a, b in zip(groups[0]["values"], groups[1]["values"])]}]
    for group in groups:
        if "values" in group:
            n = mpf(len(group["values"]))
            mean = sum(map(mpf, group["values"])) / n
            yield Sample(n, mean, sum((value - mean) ** 2 for value in group["values"]))
        else:
            yield Sample(mpf(group["n"]), mpf(group["mean"]), (group["n"] - 1) * mpf(group.get("sd", 0)) ** 2)


class NormalClass:
    def __init__(self, request, samples, blocks, is_null, queries):
        self.prior = request.get("prior", {})
        self.null_value = mpf(request.get("nullValue", 0))
        self.side = 0 if is_null else side_of(request)
        self.samples = samples
        self.blocks = blocks
        self.is_null = is_null
        self.queries = queries

    def terms(self):
        return self.under_normal_priors() if "mean" in self.prior else self.under_the_default_prior()

    def under_normal_priors(self):
        means = self.means_prior()
        allowed = self.allowed_share(means, 1)
        priors = self.prior["variance"] if isinstance(self.prior["variance"], list) else [self.prior["variance"]]
        places = [sample.mean for sample in self.samples] + means.mean

        def given(variances):
            index = len(variances)
            if index == len(priors):
                variances = variances * (len(self.samples) // len(priors))
                return times(1 / allowed, self.joint(means.given(self.samples, variances), variances, 1))
            if priors[index]["family"] == "fixed":
                return given(variances + [mpf(priors[index]["value"])])

            density = inverse_gamma(priors[index]["shape"], priors[index]["scale"])
            own = self.samples[index]
            least = (priors[index]["scale"] + own.squares) / own.n
            starts = [log(least), log(least + (max(places) - min(places)) ** 2)]
            return integrate(lambda x: times(density(x), given(variances + [exp(x)])), starts, self.variance_breaks(index))

        return given([])

    def means_prior(self):
        if self.blocks == [None]:
            return Normal([self.null_value], [[0]])
        field = self.prior.get("commonMean", self.prior["mean"]) if self.is_null else self.prior["mean"]
        priors = [field[block] if isinstance(field, list) else field for block in self.blocks]
        covariance = [[mpf(prior["variance"]) * (block == other) for other in self.blocks] for block, prior in zip(self.blocks, priors)]
        return Normal([mpf(prior["mean"]) for prior in priors], covariance)

    def under_the_default_prior(self):
        count = len(self.samples)

        def given(g):
            if count == 1:
                means = Normal([self.null_value], [[g]])
            else:
                means = Normal([0] * count, [[FLAT + g / 2 * (block == other) for other in self.blocks] for block in self.blocks])
            posterior = means.given(self.samples, [1] * count)
            start = log((posterior.residual + sum(sample.squares for sample in self.samples)) / sum(sample.n for sample in self.samples))

            # With two or more groups the flat prior's density must not depend on v. The prior 1/v is flat in log v.
            def at(x):
                v = exp(x)
                return times(sqrt(v) if count > 1 else 1, self.joint(posterior, [v] * count, v))

            return times(1 / self.allowed_share(means, 1), integrate(at, [start], self.variance_breaks(0)))

        if self.is_null:
            return given(0)
        r = mpf(self.prior.get("effectSize", {}).get("scale", sqrt(0.5)))
        density = inverse_gamma(0.5, r * r / 2)
        edges = [2 * log(r) + x for x in (-6, -2, 0, 3, 8, 16, 24, 32, 48, 80)]
        return integrate_panels(lambda x: times(density(x), given(exp(x))), edges)

    def joint(self, posterior, variances, unit):
        """The likelihood times each probability, where the posterior's variances are in the given unit."""
        log_density = posterior.log_determinant + len(variances) * log(unit) + posterior.residual / unit
        log_density += sum((sample.n - 1) * log(v) + sample.squares / v for sample, v in zip(self.samples, variances))
        allowed = self.allowed_share(posterior, unit)
        shares = [self.share(parameter, x, posterior, variances, unit, allowed) for parameter, x in self.queries]
        return times(exp(-log_density / 2), [allowed] + shares)

    def allowed_share(self, means, unit, beyond=0):
        """The probability that the contrast is on the alternative's side, and by more than the given distance."""
        if self.side == 0:
            return mpf(1)
        mean, variance = means.contrast(self.null_value)
        return at_most(-beyond, -self.side * mean, variance * unit)

    def share(self, parameter, x, posterior, variances, unit, allowed):
        """The probability that the parameter is at most x and the contrast is allowed."""
        group = group_of(parameter)
        if parameter.startswith("variance"):
            return allowed * (variances[group] <= x)
        if parameter in ("mu", "difference"):
            x -= self.null_value if parameter == "mu" else 0
            if self.side == 0:
                mean, variance = posterior.contrast(self.null_value)
                return at_most(x, mean, variance * unit)
            beyond = self.allowed_share(posterior, unit, max(self.side * x, 0))
            return allowed - beyond if self.side > 0 else beyond
        if self.side != 0:
            raise NotImplementedError(f"{parameter} under a one-sided alternative")
        return at_most(x, posterior.mean[group], posterior.covariance[group][group] * unit)

    def variance_breaks(self, index):
        return [log(x) for parameter, x in self.queries if parameter.startswith("variance") and group_of(parameter) == index]


def classes(request, queries):
    samples = list(samples_of(request))
    return [NormalClass(request, samples, blocks, j == 0, queries).terms() for j, blocks in enumerate(partitions(len(samples)))]
