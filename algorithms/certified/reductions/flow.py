"""The reduction of Nemhauser and Trotter, by a maximum flow.

G. L. Nemhauser and L. E. Trotter, "Vertex Packings: Structural Properties and Algorithms",
Mathematical Programming 8, 1975.

Give each vertex a left copy that supplies its weight, and a right copy that can absorb as much.
Each edge leads from the left copy of either end to the right copy of the other. After a maximum
flow, the right copies from which more could be absorbed are an independent set I, and its
neighbours send it all their weight. So some optimum holds I.

A bipartite component needs only the left copies of one side and the right copies of the other. Its
left copies that do not lead to I then complete an optimum, by the theorem of König and Egerváry.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified.budget import Budget
from planarlab.algorithms.certified.reductions.reduced import Reduced, Stage, rows_of
from planarlab.algorithms.certified.reductions.steps import CHARGE, EXCLUDE, TAKE
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs
from planarlab.graphs.embedding.forest import search_all
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.jit import inner, kernel

_FAR = 2**30
_WORK_PER_ARC = 2


class _Network(NamedTuple):
    """Node v is the left copy of vertex v, and node n + v the right one."""

    first: Indices
    head: Indices
    twin: Indices
    flow: Longs
    """Along each arc, from the left copy of its tail to the right copy of its head."""
    excess: Longs
    """What a node has yet to pass on. Where it is negative, the node can absorb that much."""
    height: Indices
    """At most the number of arcs to a node that can absorb."""
    queue: Indices


def reduce_by_flow(reduced: Reduced, budget: Budget, share: float, bipartite_only: bool) -> Reduced:
    """Fix the vertices that the flow decides, unless it takes over a share of the budget."""
    forest = search_all(reduced.instance.adjacency)
    component = tails(forest.component_start)
    is_odd = forest.level % 2 == 1
    within_a_side = is_odd[tails(forest.first)] == is_odd[forest.head]
    spoilt = np.bincount(component[forest.head[within_a_side]], minlength=len(component) + 1)
    bipartite = spoilt[component] == 0
    doubled = ~bipartite & (not bipartite_only)
    if not (bipartite | doubled).any():
        return reduced
    # The search's own numbering keeps neighbours close in memory.
    weight = reduced.instance.weight[forest.original]
    has_left = doubled | (bipartite & ~is_odd)
    has_right = doubled | (bipartite & is_odd)
    network = _network(forest.first, forest.head, weight * has_left, weight * has_right)
    if not _maximise(network, budget, share):
        return reduced
    left_leads, right_leads = (network.height < _FAR).reshape(2, -1)
    taken = np.where(bipartite & has_left, ~left_leads, right_leads)
    dropped = np.where(bipartite, ~taken, left_leads)
    names = reduced.instance.original[forest.original]
    gone = np.zeros(len(names), np.bool_)
    gone[forest.original] = taken | dropped
    if not gone.any():
        return reduced
    stage = _stage(network, weight, names, taken, dropped, bipartite)
    return reduced.after(stage, reduced.instance.only(~gone))


def _network(first: Indices, head: Indices, supply: Longs, demand: Longs) -> _Network:
    n = len(supply)
    tail = tails(first)
    # Sorted by (tail, head) and by (head, tail), the two arcs of an edge stand in the same place.
    by_head = group_by(head, n)[1]
    by_tail = by_head[group_by(tail[by_head], n)[1]]
    twin = np.empty_like(head)
    twin[by_tail] = by_head
    flow = np.zeros(len(head), np.int64)
    nodes = np.empty(2 * n, INDEX)
    return _Network(first, head, twin, flow, np.append(supply, -demand), nodes, nodes.copy())


def _maximise(network: _Network, budget: Budget, share: float) -> bool:
    """Goldberg and Tarjan's push and relabel, with heights measured anew from time to time."""
    while active := _measure_heights(network):
        if budget.is_past(share) or budget.spent >= share:
            return False
        _discharge(network, active)
        budget.work_done += _WORK_PER_ARC * len(network.head)
    return True


def _stage(
    network: _Network, weight: Longs, names: Indices, taken: Flags, dropped: Flags, bipartite: Flags
) -> Stage:
    """Prove it: charge the flow to its edges, which leaves the dropped vertices no weight."""
    tail = tails(network.first)
    head = network.head
    # In a doubled component, what the taken vertices send is the same proof once more.
    charged = (dropped[tail] & taken[head]) | (bipartite[tail] & taken[tail])
    arcs = np.flatnonzero(charged & (network.flow > 0))
    amounts = _within_weights(head[arcs], network.flow[arcs], weight.copy())
    steps = [
        rows_of(CHARGE, names[tail[arcs]], names[head[arcs]]),
        rows_of(EXCLUDE, names[dropped], names[dropped]),
        rows_of(TAKE, names[taken]),
    ]
    chosen_names = names[taken]

    def undo(chosen: Flags) -> None:
        chosen[chosen_names] = True

    return Stage(np.concatenate(steps), int(weight[taken].sum()), undo, amounts)


@kernel
def _within_weights(head: Indices, flow: Longs, weight: Longs) -> Longs:
    """Leave out what a right copy has received and could not absorb."""
    for arc in range(len(flow)):
        flow[arc] = min(flow[arc], weight[head[arc]])
        weight[head[arc]] -= flow[arc]
    return flow


@kernel
def _measure_heights(network: _Network) -> int:
    """Search backwards from the nodes that can absorb, then queue those that can send them flow."""
    first, head, _, flow, excess, height, queue = network
    n = len(first) - 1
    found = 0
    for node in range(2 * n):
        height[node] = 0 if excess[node] < 0 else _FAR
        if excess[node] < 0:
            queue[found] = node
            found += 1
    front = 0
    while front < found:
        node = queue[front]
        front += 1
        vertex = node - n if node >= n else node
        for arc in range(first[vertex], first[vertex + 1]):
            other = head[arc] if node >= n else n + head[arc]
            if height[other] == _FAR and (node >= n or flow[arc] > 0):
                height[other] = height[node] + 1
                queue[found] = other
                found += 1
    active = 0
    for node in range(2 * n):
        if excess[node] > 0 and height[node] < _FAR:
            queue[active] = node
            active += 1
    return active


@kernel
def _discharge(network: _Network, waiting: int) -> None:
    """Serve the nodes that have an excess in turn, for about as long as measuring takes."""
    queue = network.queue
    front = 0
    arcs_left = 2 * len(network.head)
    while waiting and arcs_left > 0:
        node = queue[front]
        front = (front + 1) % len(queue)
        waiting -= 1
        while network.excess[node] > 0 and network.height[node] < _FAR and arcs_left > 0:
            waiting, scanned = _push_or_relabel(network, node, front, waiting)
            arcs_left -= scanned


@inner
def _push_or_relabel(network: _Network, node: int, front: int, waiting: int) -> tuple[int, int]:
    """Push downhill, and rise if an excess is left. Return the queue's length and the arcs seen."""
    first, head, twin, flow, excess, height, queue = network
    n = len(first) - 1
    is_left = node < n
    vertex = node if is_left else node - n
    lowest = _FAR
    for arc in range(first[vertex], first[vertex + 1]):
        other = n + head[arc] if is_left else head[arc]
        # Forwards there is no limit. Backwards, flow can only be cancelled.
        room = excess[node] if is_left else min(excess[node], flow[twin[arc]])
        if room == 0:
            continue
        if height[other] >= height[node]:
            lowest = min(lowest, height[other])
            continue
        if is_left:
            flow[arc] += room
        else:
            flow[twin[arc]] -= room
        if excess[other] <= 0 < excess[other] + room:
            queue[(front + waiting) % len(queue)] = other
            waiting += 1
        excess[other] += room
        excess[node] -= room
        if excess[node] == 0:
            return waiting, arc - first[vertex] + 1
    height[node] = lowest + 1 if lowest < 2 * n else _FAR
    return waiting, first[vertex + 1] - first[vertex] + 1
