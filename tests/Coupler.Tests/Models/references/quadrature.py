"""Adaptive quadrature of a density, and of its products with other functions, in mpmath's unbounded range.

An integrand returns a list of terms: the density first, then the density times each probability that is wanted.
"""
from mpmath import inf, mp, mpf

mp.dps = 50

# The tolerance is for the gap between the two rules. The finer rule's own error is far smaller.
COARSE, FINE = (list(zip(*mp.gauss_quadrature(order, "legendre"))) for order in (6, 12))
TOLERANCE = 1e-7
NEGLIGIBLE = 1e-16


def integrate(f, starts, breaks=(), low=-inf, high=inf, step=1):
    """Integrates f, whose sharp peaks must lie uphill of the starts, and whose jumps must lie at the breaks."""
    peaks = []
    for start in starts:
        x, width, height = climb(f, mpf(start), mpf(step), low, high)
        if all(abs(x - other) > 2 * width for other, _, _ in peaks):
            peaks.append((x, width, height))

    least_mass = NEGLIGIBLE * max(width * height for _, width, height in peaks)
    edges = set()
    for x, width, height in peaks:
        if width * height > least_mass:
            edges.add(x)
            edges.update(edges_outward(f, x, -width, low, least_mass), edges_outward(f, x, width, high, least_mass))
    edges.update([x for x in breaks if min(edges) < x < max(edges)])
    return integrate_panels(f, sorted(edges))


def climb(f, x, step, low, high):
    """Goes uphill until the density is nearly level one step to each side. Returns the place, that step and the height."""
    x = min(max(x, low), high)
    height = f(x)[0]
    while True:
        sides = [(f(y)[0], y) for y in (max(x - step, low), min(x + step, high))]
        if max(sides)[0] > height * 1.001:
            height, x = max(sides)
            step *= 1.5
        elif min(sides)[0] < height / 3:
            step /= 4
        else:
            return x, step, height


def edges_outward(f, x, distance, limit, least_mass):
    while abs(distance) < abs(limit - x):
        yield x + distance
        if f(x + distance)[0] * abs(distance) < least_mass:
            return
        distance *= 3
    yield mpf(limit)


def integrate_panels(f, edges):
    """Halves the worst panel until the two rules agree on every term."""
    def apply(rule, a, b):
        rows = [f((a + b + (b - a) * node) / 2) for node, _ in rule]
        return [mp.fdot((weight for _, weight in rule), column) * (b - a) / 2 for column in zip(*rows)]

    def panel(a, b):
        terms = apply(FINE, a, b)
        return max(abs(fine - coarse) for fine, coarse in zip(terms, apply(COARSE, a, b))), a, b, terms

    panels = [panel(mpf(a), mpf(b)) for a, b in zip(edges, edges[1:])]
    while max(panels)[0] > TOLERANCE * sum(terms[0] for *_, terms in panels):
        panels.sort()
        _, a, b, _ = panels.pop()
        panels += [panel(a, (a + b) / 2), panel((a + b) / 2, b)]
    return [sum(column) for column in zip(*(terms for *_, terms in panels))]


def times(factor, terms):
    return [factor * term for term in terms]
