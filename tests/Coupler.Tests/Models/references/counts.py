"""Binomial and Poisson counts. Conjugacy is not used: every rate is integrated numerically on the logit or log scale, once with
the likelihood and once without. Two rates that are ordered or subtracted make a double integral, the second rate outermost.
"""
from mpmath import exp, fprod, inf, log, mpf

from hypotheses import group_of, partitions, side_of
from quadrature import integrate, times


class Binomial:
    def __init__(self, prior):
        self.prior = prior or {"alpha": 1, "beta": 1}

    @staticmethod
    def rate(x):
        return 1 / (1 + exp(-x))

    @staticmethod
    def link(rate):
        return -inf if rate <= 0 else inf if rate >= 1 else log(rate / (1 - mpf(rate)))

    def likelihood(self, groups, x):
        successes = sum(group["successes"] for group in groups)
        return self.rate(x) ** successes * self.rate(-x) ** (sum(group["trials"] for group in groups) - successes)

    def density(self, groups, x):
        return self.likelihood(groups, x) * self.rate(x) ** self.prior["alpha"] * self.rate(-x) ** self.prior["beta"]

    def start(self, groups):
        return self.link(mpf(1 + sum(group["successes"] for group in groups)) / (2 + sum(group["trials"] for group in groups)))


class Poisson:
    def __init__(self, prior):
        self.prior = prior

    rate = staticmethod(exp)

    @staticmethod
    def link(rate):
        return -inf if rate <= 0 else log(rate)

    @staticmethod
    def likelihood(groups, x):
        return exp(sum(group["events"] * x - group["exposure"] * exp(x) for group in groups))

    def density(self, groups, x):
        return self.likelihood(groups, x) * exp(self.prior["shape"] * x - self.prior["rate"] * exp(x))

    def start(self, groups):
        return log((1 + sum(group["events"] for group in groups)) / (self.prior["rate"] + sum(group["exposure"] for group in groups)))


def one_rate(family, groups, limits, side=0, edge=0):
    """A rate's mass on one side of an edge, and the parts of it where the rate is at most each limit."""
    links = [family.link(limit) for limit in limits]
    return integrate(
        lambda x: times(family.density(groups, x), [1] + [x <= link for link in links]), [family.start(groups)], links,
        low=edge if side > 0 else -inf, high=edge if side < 0 else inf)


def two_rates(family, first, second, queries, side):
    def given(x):
        rate = family.rate(x)
        limits = [{"difference": rate + t, "rate[1]": t, "rate[2]": inf if rate <= t else 0}[parameter] for parameter, t in queries]
        return times(family.density(second, x), one_rate(family, first, limits, side, x))

    return integrate(given, [family.start(second)], [family.link(t) for parameter, t in queries if parameter == "rate[2]"])


def free_blocks(family, groups, blocks, queries):
    def limit(block, parameter, t):
        if parameter == "difference":
            return inf if t >= 0 else 0  # Only the null comes here.
        return t if blocks[group_of(parameter)] == block else inf

    factors = []
    for block in set(blocks):
        members = [group for group, of in zip(groups, blocks) if of == block]
        terms = one_rate(family, members, [limit(block, *query) for query in queries])
        factors.append(times(1 / one_rate(family, [], [])[0], terms))
    return [fprod(column) for column in zip(*factors)]


def classes(request, queries):
    family = {"binomial": Binomial, "poisson": Poisson}[request["model"]](request.get("prior", {}).get("rate"))
    groups = request["groups"]
    side = side_of(request)
    if len(groups) == 1:
        edge = family.link(request["nullValue"])
        null = times(family.likelihood(groups, edge), [1] + [request["nullValue"] <= t for _, t in queries])
        slab = one_rate(family, groups, [t for _, t in queries], side, edge)
        return [null, times(1 / one_rate(family, [], [], side, edge)[0], slab)]
    if len(groups) == 2:
        # Two rates with one prior are as likely to be in either order.
        prior_mass = one_rate(family, [], [])[0] ** 2 / (2 if side else 1)
        slab = two_rates(family, groups[:1], groups[1:], queries, side)
        return [free_blocks(family, groups, [0, 0], queries), times(1 / prior_mass, slab)]
    return [free_blocks(family, groups, blocks, queries) for blocks in partitions(len(groups))]
