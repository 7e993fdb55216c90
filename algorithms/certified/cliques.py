"""A first bound for independent set: a set holds at most one vertex of each clique."""

import numpy as np

from planarlab.algorithms.certified.instance import HUB_DEGREE, Instance
from planarlab.algorithms.certified.pieces import Pieces, Proof
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import kernel

_LARGEST_CLIQUE = 62
"""The verifier's tables have no more slots."""


def proof_by_cliques(instance: Instance) -> Proof:
    """Divide the vertices into cliques, each grown from its heaviest vertex."""
    order = np.argsort(-instance.weight, kind="stable").astype(INDEX)
    clique, heaviest = _grow_cliques(instance.adjacency, order)
    pieces = Pieces.of(
        clique, np.arange(instance.n, dtype=INDEX), instance.required, instance.allowed
    )
    return Proof(pieces, instance.weight[pieces.vertex], int(instance.weight[heaviest].sum()))


@kernel
def _grow_cliques(adjacency: Adjacency, order: Indices) -> tuple[Indices, Indices]:
    first, head = adjacency
    clique = np.full(len(order), NONE, INDEX)
    roots = np.empty(len(order), INDEX)
    # The last member of the clique at hand, for the vertices that are next to all its members.
    sees_up_to = np.full(len(order), NONE, INDEX)
    count = 0
    for root in order:
        if clique[root] != NONE:
            continue
        clique[root] = count
        roots[count] = last = root
        size = 1
        for other in head[first[root] : first[root + 1]]:
            sees_up_to[other] = root
        for member in head[first[root] : first[root + 1]]:
            is_hub = first[member + 1] - first[member] > HUB_DEGREE
            if clique[member] == NONE and sees_up_to[member] == last and not is_hub:
                clique[member] = count
                for other in head[first[member] : first[member + 1]]:
                    if sees_up_to[other] == last:
                        sees_up_to[other] = member
                last = member
                size += 1
                if size == _LARGEST_CLIQUE:
                    break
        count += 1
    return clique, roots[:count]
