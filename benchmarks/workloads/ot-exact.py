"""POT's side of ot-exact.js."""

import ot
from scipy.sparse import csr_array


def exact(data):
    return lambda: ot.emd2([], [], data["cost"], numItermax=10**9), lambda value: [value]


exact_ties = exact_digits = exact_300 = exact_line = exact_thin = exact


def exact_sparse(data):
    n, layout = data["n"], (data["entries"], data["columnIndices"], data["rowPointers"])
    cost = csr_array(layout, shape=(n, n)).tocoo()
    a, b = (data.get(side, ot.unif(n)) for side in "ab")
    return lambda: ot.emd2(a, b, cost, numItermax=10**9), lambda value: [value]


exact_sparse_weighted = exact_sparse
