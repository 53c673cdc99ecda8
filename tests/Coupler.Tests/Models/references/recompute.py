"""Recomputes the reference values of known-posteriors.json and extreme-bayes-factors.json from the requests beside them.

    pip install mpmath
    python3 recompute.py [PART OF A CASE'S NAME]

It computes every log Bayes factor, null probability and point of a distribution function, and prints how far the files are from
them. The ranges of mean coupling times are limits set for the tests, and are not computed. A full run takes about ten minutes of CPU
time, so it is no part of the tests.

The scripts start from each model's definition, and share no code with the product. Each model's module says what it
integrates, and how. They cover the requests in the two files, and not every request.

They did not write the files, so the two are independent. The largest differences are:

                                    log Bayes factor    null probability    distribution function
    known-posteriors.json
        Student-t errors            1.1e-6              2.3e-7              2.8e-4
        all other cases             2.5e-7              7.4e-8              6.1e-7
    extreme-bayes-factors.json      4.1e-7

The file rounds distribution functions to six decimals. The 2.8e-4 is its own error, in the variance of "newcomb-outliers", where R's
integrate agrees with these scripts to eight digits. That is a sixth of a standard error of the test that uses it.
"""
import json
import sys
from pathlib import Path

from mpmath import log, mpf

import counts
import normal
import student_t

MODELS = {"normal": normal, "binomial": counts, "poisson": counts, "studentT": student_t}


def differences(case):
    """How far each kind of reference value in the case is from the recomputed one."""
    request = case["request"]
    points = [(parameter, x, p) for parameter, pairs in case.get("cdf", {}).items() for x, p in pairs]

    # For each class: its marginal likelihood, then that times the probability that each parameter is at most its x.
    null, *others = MODELS[request.get("model", "normal")].classes(request, [(parameter, x) for parameter, x, _ in points])
    alternative = [sum(column) / len(others) for column in zip(*others)]

    # A double holds about 16 digits, so a log Bayes factor above a million is compared in units of a millionth of itself.
    expected = case["logBayesFactor"]
    found = {"logBayesFactor": abs(log(alternative[0] / null[0]) - expected) / max(1, abs(expected) / 1e6)}
    if "nullProbability" in case:
        prior = mpf(request.get("prior", {}).get("nullProbability", 0.5))
        total, *parts = [prior * a + (1 - prior) * b for a, b in zip(null, alternative)]
        found["nullProbability"] = abs(prior * null[0] / total - case["nullProbability"])
        found["cdf"] = max(abs(part / total - p) for part, (_, _, p) in zip(parts, points))
    return {kind: float(difference) for kind, difference in found.items()}


def main(wanted=""):
    for file in ("known-posteriors.json", "extreme-bayes-factors.json"):
        largest = {}
        for case in json.loads((Path(__file__).resolve().parent.parent / file).read_text(encoding="utf-8")):
            if wanted not in case["name"]:
                continue
            found = differences(case)
            print(f"{case['name']:62}", *(f"{kind} {difference:.1e}" for kind, difference in found.items()), flush=True)
            for kind, difference in found.items():
                largest[kind] = max(largest.get(kind, (0, "")), (difference, case["name"]))
        for kind, (difference, name) in largest.items():
            print(f"Largest difference in {file}: {kind} {difference:.1e} ({name})")


if __name__ == "__main__":
    main(*sys.argv[1:])
