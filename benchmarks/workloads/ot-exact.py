"""POT's side of ot-exact.js."""

import ot


def exact(data):
    return lambda: ot.emd2([], [], data["cost"], numItermax=10**9), lambda value: [value]


exact_ties = exact_digits = exact_300 = exact
