"""The verifier's own dynamic program: bucket elimination, written to be checked by eye.

Vertices are eliminated in some order. The *scope* of v is the set of later vertices that are next
to v, or to a vertex below it. A table maps each way to choose among a scope to the best gain of the
vertices below. Any order gives the optimum; a good one keeps the tables small.

A key has a bit for each chosen vertex, at its *slot*. For domination, the same bit DOMINATED places
higher says that the vertex is dominated.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import kernel, lowest_bit

DOMINATED = 31
SLOTS = 62
"""For independent set. Domination has half as many."""


class TooWide(Exception):
    """A table has more rows than are allowed."""


class Problem(NamedTuple):
    """Choose allowed vertices of greatest gain: an independent set, or one that dominates."""

    adjacency: Adjacency
    gain: Longs
    allowed: Flags
    required: Flags
    dominating: bool


class Table(NamedTuple):
    """Rows of a key and a gain."""

    key: Longs
    gain: Longs
    slots: int
    """A mask of the slots whose vertices the keys decide."""


@kernel
def scopes_of(adjacency: Adjacency, order: Indices, widest: int) -> list[Indices]:
    """Return each vertex's scope in the order of elimination, cut off after ``widest`` + 1."""
    place = np.argsort(order).astype(INDEX)
    inherited = [[INDEX(0)][:0] for _ in order]
    scopes = [np.empty(0, INDEX)] * len(order)
    for v in order:
        around = place[adjacency.head[adjacency.first[v] : adjacency.first[v + 1]]]
        later = np.unique(np.append(around[around > place[v]], np.array(inherited[v], INDEX)))
        later = later[: widest + 1]
        scopes[v] = order[later]
        if len(later):
            for other in later[1:]:
                inherited[scopes[v][0]].append(other)
    return scopes


@kernel
def widths_of(adjacency: Adjacency, order: Indices, widest: int) -> Longs:
    """Return the size of each vertex's scope, or more than ``widest``."""
    return np.array([len(scope) for scope in scopes_of(adjacency, order, widest)], np.int64)


@kernel
def best_gains(problem: Problem, order: Indices, most_rows: int) -> Longs:
    """Return the optimum of each component at its last vertex, and 0 at the others."""
    n = len(order)
    widest = DOMINATED - 1 if problem.dominating else SLOTS - 1
    scopes = scopes_of(problem.adjacency, order, widest)
    slot = _slots(scopes, order, widest)
    later = _later_neighbours(problem.adjacency, order)
    nothing = Table(np.zeros(1, np.int64), np.zeros(1, np.int64), 0)
    waiting = [[nothing][:0] for _ in range(n)]
    optima = np.zeros(n, np.int64)
    for v in order:
        bag = np.append(scopes[v], v)
        neighbours = _masks_within(bag, later, slot)
        table = nothing
        while waiting[v]:
            table = _join(problem, table, waiting[v].pop(), neighbours, most_rows)
        for u in bag:
            if not (table.slots >> slot[u]) & 1:
                table = _join(problem, table, _alone(problem, u, slot[u]), neighbours, most_rows)
        table = _forget(problem, table, v, slot[v])
        if len(scopes[v]):
            waiting[scopes[v][0]].append(table)
        else:
            optima[v] = table.gain.max()
    return optima


@kernel
def _slots(scopes: list[Indices], order: Indices, widest: int) -> Longs:
    """Give each vertex a slot that none in its scope has. No two in one bag then share one."""
    slot = np.empty(len(order), np.int64)
    for v in order[::-1]:
        if len(scopes[v]) > widest:
            raise TooWide
        taken = 0
        for u in scopes[v]:
            taken |= 1 << slot[u]
        slot[v] = lowest_bit(~taken)
    return slot


@kernel
def _later_neighbours(adjacency: Adjacency, order: Indices) -> list[Indices]:
    """These are few, even for a hub."""
    place = np.argsort(order)
    lists = [adjacency.head[adjacency.first[v] : adjacency.first[v + 1]] for v in range(len(order))]
    return [around[place[around] > place[v]] for v, around in enumerate(lists)]


@kernel
def _masks_within(bag: Indices, later: list[Indices], slot: Longs) -> Longs:
    """For each slot of a bag, make a mask of the slots of its vertex's neighbours."""
    occupant = np.full(SLOTS, NONE, np.int64)
    for u in bag:
        occupant[slot[u]] = u
    masks = np.zeros(SLOTS, np.int64)
    for u in bag:
        for other in later[u]:
            if occupant[slot[other]] == other:
                masks[slot[u]] |= 1 << slot[other]
                masks[slot[other]] |= 1 << slot[u]
    return masks


@kernel
def _alone(problem: Problem, vertex: int, slot: int) -> Table:
    """Make the table of one vertex. What gains something and harms nothing is simply chosen."""
    chosen = 1 << slot
    left_out = 0
    if problem.dominating:
        chosen |= 1 << (DOMINATED + slot)
        left_out = 0 if problem.required[vertex] else 1 << (DOMINATED + slot)
    if not problem.allowed[vertex]:
        keys = np.array([left_out], np.int64)
    elif problem.dominating and problem.gain[vertex] >= 0:
        keys = np.array([chosen], np.int64)
    else:
        keys = np.array([left_out, chosen], np.int64)
    return Table(keys, np.zeros(len(keys), np.int64), 1 << slot)


@kernel
def _join(problem: Problem, one: Table, other: Table, neighbours: Longs, most_rows: int) -> Table:
    """Pair the rows that agree on their common vertices, and apply the edges of the bag."""
    shared = one.slots & other.slots
    slots = one.slots | other.slots
    by_choice = np.argsort(other.key & shared)
    choices = other.key[by_choice] & shared
    other_reach = np.array([_reach(key & other.slots, neighbours) for key in other.key], np.int64)
    best = {0: 0}
    best.clear()
    for row, key in enumerate(one.key):
        reach = _reach(key & one.slots, neighbours)
        place = np.searchsorted(choices, key & shared)
        while place < len(choices) and choices[place] == (key & shared):
            partner = by_choice[place]
            place += 1
            merged = key | other.key[partner]
            next_to_chosen = (reach | other_reach[partner]) & slots
            if problem.dominating:
                merged |= next_to_chosen << DOMINATED
            elif merged & next_to_chosen:
                continue
            gain = one.gain[row] + other.gain[partner]
            best[merged] = max(gain, best.get(merged, gain))
        if len(best) > most_rows:
            raise TooWide
    return _as_table(best, slots)


@kernel
def _reach(chosen: int, neighbours: Longs) -> int:
    reach = 0
    while chosen:
        reach |= neighbours[lowest_bit(chosen)]
        chosen &= chosen - 1
    return reach


@kernel
def _forget(problem: Problem, table: Table, vertex: int, slot: int) -> Table:
    """Add a vertex's gain and drop its bits. Every edge at it has been applied by now."""
    chosen = 1 << slot
    dominated = 1 << (DOMINATED + slot) if problem.dominating else 0
    best = {0: 0}
    best.clear()
    for row, key in enumerate(table.key):
        if (key & dominated) == dominated:
            gain = table.gain[row] + (problem.gain[vertex] if key & chosen else 0)
            rest = key & ~(chosen | dominated)
            best[rest] = max(gain, best.get(rest, gain))
    return _as_table(best, table.slots & ~chosen)


@kernel
def _as_table(best: dict[int, int], slots: int) -> Table:
    keys = np.empty(len(best), np.int64)
    gains = np.empty(len(best), np.int64)
    for row, (key, gain) in enumerate(best.items()):
        keys[row] = key
        gains[row] = gain
    return Table(keys, gains, slots)
