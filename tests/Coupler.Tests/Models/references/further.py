"""Writes known-further.json: correlations, shares and groups that all differ, in mpmath.

    pip install mpmath
    python3 further.py

Each model starts from its definition, and shares no code with the product. Log Bayes factors at the extremes have no points of a
distribution function.
"""
import json
from pathlib import Path

from mpmath import atanh, beta, betainc, cosh, exp, fsum, hyp2f1, inf, linspace, log, loggamma, mp, mpf, quad, sqrt, tanh

from hypotheses import partitions, side_of

mp.dps = 30


def around(log_density, low, high):
    """The peak of a function with one peak, and limits for quadrature that close in on it from both sides."""
    a, b = mpf(low), mpf(high)
    for _ in range(150):
        left, right = (2 * a + b) / 3, (a + 2 * b) / 3
        a, b = (left, b) if log_density(left) < log_density(right) else (a, right)
    top = log_density(a)
    steps = [mpf(4) ** power for power in range(-20, 5)]
    inside = [a + sign * step for sign in (-1, 1) for step in steps if low < a + sign * step < high]
    telling = [x for x in inside if 0.01 < top - log_density(x) < 5000]
    ends = [end for end in (low, high) if top - log_density(mpf(end)) < 5000]
    return top, sorted(set(telling + ends + [a]))


def gauss(a, b, c, y):
    """2F1. For a huge c the transformations that hyp2f1 uses near 1 are slow, and the plain series needs a few terms."""
    return hyp2f1(a, b, c, y) if c < 100 else mp.hypsum(2, 1, "RRR", [mpf(a), mpf(b), c], y)


def log_density_of_r(n, r, rho):
    """Hotelling's form (1953), without its power of 1 - rho^2 and the factors that have no rho."""
    return (1.5 - n) * log(1 - rho * r) + log(gauss(0.5, 0.5, n - 0.5, (1 + rho * r) / 2))


def correlation(request, points):
    n, r = mpf(request["data"]["n"]), mpf(request["data"]["r"])
    shape = 1 / mpf(request.get("prior", {}).get("correlation", {}).get("width", 1))
    side = side_of(request)
    constant = log_density_of_r(n, r, 0) + log(beta(0.5, shape)) - (log(2) if side else 0)

    def log_density(z):
        return log_density_of_r(n, r, tanh(z)) - (n - 1 + 2 * shape) * log(cosh(z)) - constant

    top, limits = around(log_density, 0 if side > 0 else -30, 0 if side < 0 else 30)

    def mass(up_to):
        within = [z for z in limits if z < up_to] + [min(up_to, limits[-1])]
        return quad(lambda z: exp(log_density(z) - top), within, method="gauss-legendre", maxdegree=3)

    whole = mass(inf)
    return top + log(whole), [mass(atanh(x)) / whole for _, x in points]


def log_dirichlet(counts):
    return fsum(loggamma(count) for count in counts) - loggamma(fsum(counts))


def multinomial(request, points):
    """A point names share[k], or share[g][k]."""
    rows = [group["counts"] for group in request["groups"]]
    prior = [mpf(count) for count in request.get("prior", {}).get("counts", [1])]
    prior = prior * len(rows[0]) if len(prior) == 1 else prior

    def posterior(blocks, block):
        return [count + sum(row[k] for row, own in zip(rows, blocks) if own == block) for k, count in enumerate(prior)]

    def log_marginal(blocks):
        if blocks == [None]:
            ratios = [mpf(ratio) for ratio in request.get("nullValue", [1] * len(prior))]
            return fsum(count * log(ratio / fsum(ratios)) for count, ratio in zip(rows[0], ratios))
        return fsum(log_dirichlet(posterior(blocks, block)) - log_dirichlet(prior) for block in set(blocks))

    all_differ = request.get("alternative") == "allDiffer"
    null, *others = [[0] * len(rows), list(range(len(rows)))] if all_differ else partitions(len(rows))
    factors = [exp(log_marginal(blocks) - log_marginal(null)) for blocks in others]

    def cdf(name, x, blocks):
        *group, category = [int(number) - 1 for number in name[len("share[") : -1].split("][")]
        counts = posterior(blocks, blocks[group[0] if group else 0])
        return betainc(counts[category], fsum(counts) - counts[category], 0, x, regularized=True)

    cdfs = [fsum(factor * cdf(name, x, blocks) for factor, blocks in zip(factors, others)) / fsum(factors) for name, x in points]
    return log(fsum(factors) / len(others)), cdfs


def binomial(request, _):
    counts = [{"counts": [group["successes"], group["trials"] - group["successes"]]} for group in request["groups"]]
    return multinomial({**request, "groups": counts}, [])


def normal(request, _):
    """All differ under the default prior: given g, the groups' sample means are independent about a flat level."""
    groups = [(mpf(group["n"]), mpf(group["mean"]), mpf(group["sd"])) for group in request["groups"]]
    scale = mpf(request.get("prior", {}).get("effectSize", {}).get("scale", sqrt(0.5)))
    within, freedom = fsum((n - 1) * sd**2 for n, _, sd in groups), fsum(n for n, _, _ in groups) - 1

    def log_marginal(g):
        weights = [1 / (1 / n + g / 2) for n, _, _ in groups]
        level = fsum(w * mean for w, (_, mean, _) in zip(weights, groups)) / fsum(weights)
        between = fsum(w * (mean - level) ** 2 for w, (_, mean, _) in zip(weights, groups))
        return (fsum(map(log, weights)) - log(fsum(weights)) - freedom * log(within + between)) / 2

    null = log_marginal(0)

    def log_density(x):
        return log_marginal(scale**2 * exp(x)) - null - (x + exp(-x) + log(2 * mp.pi)) / 2

    grid = linspace(-15, 60, 76)
    top = max(map(log_density, grid))
    kept = [x for x in grid if max(log_density(x + step) for step in (-1, 0, 1)) > top - 60]
    return top + log(quad(lambda x: exp(log_density(x) - top), kept, method="gauss-legendre")), []


def pairs(n, r, width=1, alternative="twoSided"):
    prior = {"correlation": {"family": "stretchedBeta", "width": width}}
    return {"model": "correlation", "data": {"n": n, "r": r}, "alternative": alternative, "prior": prior}


def table(*rows, **fields):
    return {"model": "multinomial", "groups": [{"counts": row} for row in rows], **fields}


def apart(groups, **fields):
    return {"alternative": "allDiffer", "groups": groups, **fields}


def fifty(n, step):
    return [{"n": n + i, "mean": step * (i * 7 % 10), "sd": 1 + i % 3 / 4} for i in range(50)]


B = 10**9
CASES = [
    ("three pairs", pairs(3, 0.9), {"rho": [-0.6, 0.1, 0.7, 0.98]}),
    ("three pairs nearly on a line, U-shaped prior", pairs(3, -0.999999, 20), {"rho": [-0.9999999, -0.9999, -0.9, 0.5]}),
    ("29 pairs", pairs(29, 0.45, 0.5, "greater"), {"rho": [0.1, 0.4, 0.65]}),
    ("30 pairs, against the data", pairs(30, 0.45, 1 / 3, "less"), {"rho": [-0.2, -0.05, -0.005]}),
    ("a billion pairs, nearly unrelated", pairs(B, 1.4e-4), {"rho": [0.8e-4, 1.4e-4, 1.9e-4]}),
    ("a billion pairs, nearly on a line", pairs(B, 0.999999), {"rho": [0.9999989999, 0.999999, 0.99999900005]}),
    ("a billion pairs, against the data", pairs(B, 0.999999, 1, "less"), {"rho": [-3e-9, -1e-9, -1e-10]}),
    ("a billion pairs, a prior far from them", pairs(B, -0.999999, 1e-9), {"rho": [-0.50002, -0.5, -0.49999]}),
    ("a billion pairs, against the data and a narrow prior", pairs(B, 0.5, 1e-10, "less"), {}),
    ("peas", table([315, 108, 101, 32], nullValue=[9, 3, 3, 1]), {"share[1]": [0.53, 0.58], "share[4]": [0.045, 0.07]}),
    ("an empty cell and a thin prior", table([5, 0, 2], [1, 3, 0], prior={"counts": [0.1, 0.5, 0.2]}),
     {"share[1][2]": [0.001, 0.05, 0.3], "share[2][3]": [1e-8, 0.01, 0.2]}),
    ("patterns of shares", table([12, 5, 3], [10, 7, 2], [4, 6, 9], [7, 7, 7]),
     {"share[1][1]": [0.35, 0.55, 0.7], "share[3][3]": [0.2, 0.4], "share[4][2]": [0.2, 0.4]}),
    ("shares that all differ", table(*[[3 + i, 9, 14 - i] for i in range(12)], alternative="allDiffer"), {"share[12][1]": [0.4, 0.6]}),
    ("a billion counts near stated shares", table([B // 2 + 40000, B // 4, B // 4 - 40000], nullValue=[2, 1, 1]), {}),
    ("a billion counts far from stated shares", table([B, 0, 3], nullValue=[1e-9, 1, 1]), {}),
    ("eight nearly equal groups of billions", table(*[[B + 9000 * i, 2 * B, i] for i in range(8)]), {}),
    ("billions, and a prior far from them", table([B, 10, 5], [B - 7, 30, 0], prior={"counts": [0.001, 1e9, 1e6]}), {}),
    ("50 means", apart(fifty(5, 0.07)), {}),
    ("50 means of a billion, nearly equal", apart(fifty(B, 1e-5)), {}),
    ("50 means of a billion, t = 1e6", apart(fifty(B, 32)), {}),
    ("50 means far outside a narrow prior", apart(fifty(B, 1), prior={"effectSize": {"family": "cauchy", "scale": 0.001}}), {}),
    ("50 proportions of a billion", apart([{"successes": 10**8 + 5000 * i, "trials": B} for i in range(50)], model="binomial"), {}),
]


def case(name, request, cdf):
    points = [(parameter, x) for parameter, values in cdf.items() for x in values]
    log_factor, levels = globals()[request.get("model", "normal")](request, points)
    found = iter(levels)
    given_alternative = {parameter: [[x, round(float(next(found)), 8)] for x in values] for parameter, values in cdf.items()}
    print(name, float(log_factor), given_alternative, flush=True)
    return json.dumps({"name": name, "request": request, "logBayesFactor": float(log_factor), "cdfGivenAlternative": given_alternative})


if __name__ == "__main__":
    lines = [case(*each) for each in CASES]
    (Path(__file__).resolve().parent.parent / "known-further.json").write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")
