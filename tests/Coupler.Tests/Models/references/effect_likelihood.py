"""Prints the rows of EffectLikelihoodTests: the noncentral t density over the central one, on the log scale.

    python3 effect_likelihood.py

The data are one group of n values with an sd of 1.
"""
from mpmath import exp, log, mp, mpf, quad, sqrt

mp.dps = 50


def log_marginal(n, mean, delta):
    """The normal likelihood at the mean delta/p and the sd 1/p, integrated over p with the prior 1/p."""
    def f(p):
        return (n - 1) * log(p) - ((n - 1) * p**2 + n * (mean * p - delta)**2) / 2

    total, pull = n - 1 + n * mean**2, n * mean * delta
    peak = (pull + sqrt(pull**2 + 4 * total * (n - 1))) / (2 * total)
    width = 1 / sqrt(total + (n - 1) / peak**2)
    edges = sorted({max(0, peak + width * k) for k in (-200, -30, -10, -4, 0, 4, 10, 30, 200)})
    return f(peak) + log(quad(lambda p: exp(f(p) - f(peak)), edges))


for row in [(2, 0.5, 0.3), (2, 3, -1), (2, 3, -40), (2, 700000, 500000), (2, 700000, -0.001), (3, 1, 2), (3, -2, 6), (4, 0.9, -0.7),
            (10, 1.3, 1.1), (40, 5, -3), (1000, 0.05, 0.04), (10**6, 0.001, -0.002), (10**9, 0.0001, 0.00005), (10**9, 30, 30.001),
            (10**9, 30, -2)]:
    n, mean, delta = map(mpf, row)
    print(f"[InlineData({row[0]}, {row[1]}, {row[2]}, {mp.nstr(log_marginal(n, mean, delta) - log_marginal(n, mean, 0), 17)})]")
