"""Theorem 6's dynamic program: a short cycle, and a side for every other vertex.

A row says of each slot whether its vertex is on side A, on side B or on the cycle, and how the
edges chosen so far join those on the cycle into paths. No edge may join the two sides. Of rows that
say the same, the one with fewest edges stays, and it carries these along as the witness.

The max-plus engine does not serve here: its one-word keys are too small, and it cannot drop a row
for being too long. Nor do the paths of its ``path_cover`` rules: four bits a slot allow 13 slots.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.bags import Bags, count_slots, load_neighbours, slots_of
from planarlab.algorithms.dp.rules import neighbours_of
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner, kernel, lowest_bit
from planarlab.graphs.runtime.hashing import (
    add_to_chain,
    clear_hash_table,
    find_place_of_pair,
    first_in_chain,
)

LARGEST_BAG = 20
LONGEST = 12
"""A cycle of this length comes in up to six paths, which fill a word."""

# The columns of a row. The first two are its key, and its edges follow them all.
_STATE, _PATHS, _LENGTH, _EDGES = range(4)
# A state has three masks of slots, and then flags. A vertex is passed once it has both its edges.
_SLOTS = (1 << LARGEST_BAG) - 1
_A, _B, _PASSED = (LARGEST_BAG * place for place in range(3))
_HAS_A, _HAS_B, _CLOSED = (1 << (3 * LARGEST_BAG + place) for place in range(3))
_SOLVED = _HAS_A | _HAS_B | _CLOSED
_INFEASIBLE = -1
# The paths are the pairs of slots at their ends, in falling order.
_SLOT_BITS = 5
_PATH_BITS = 10
_PATH = (1 << 10) - 1
# The entries of ``_Stack.output``.
_START, _END, _HASH_BITS, _FULL = range(4)


class Roles(NamedTuple):
    """What each vertex may be."""

    on_cycle: Flags
    on_side_b: Flags
    """Denied to one vertex in each component, since the sides can be swapped."""
    counts: Flags
    """Each side needs one of these."""


class _Stack(NamedTuple):
    """Tables one above the other, and on top of them the one being written."""

    rows: Longs
    output: Longs
    places: Indices
    """An open hash table over the output."""
    chain: Indices
    next_in_chain: Indices
    neighbours: Longs


def bytes_per_row(length: int) -> int:
    """Return the memory that a row takes, with its share of the hash tables."""
    return 8 * (_EDGES + length) + 4 * (16 + 8 + 1)


def find_cycle(bags: Bags, roles: Roles, length: int, rows: int) -> Indices | None:
    """Return the edges of a separating cycle of at most this length, or None if there is none.

    Raises OverflowError if the tables need more than so many rows at one time.
    """
    stack = _Stack(
        np.empty((rows + 1, _EDGES + length), np.int64),
        np.zeros(4, np.int64),
        np.empty(16 * (rows + 8), INDEX),
        np.empty(8 * (rows + 8), INDEX),
        np.empty(rows + 1, INDEX),
        np.zeros(LARGEST_BAG, np.int64),
    )
    found = _fill(bags, roles, stack)
    if stack.output[_FULL]:
        raise OverflowError
    if found == NONE:
        return None
    edges = stack.rows[found, _EDGES : _EDGES + stack.rows[found, _LENGTH]]
    return np.stack(np.divmod(edges, 1 << 32), axis=1).astype(INDEX)


@kernel
def _fill(bags: Bags, roles: Roles, stack: _Stack) -> int:
    """Fill the tables in postorder, and return the row that solves a component, or NONE."""
    nodes = len(bags.children)
    rows = stack.rows
    start = np.zeros(nodes + 2, np.int64)
    scope = np.zeros(nodes + 1, np.int64)
    vertex_in = np.zeros(LARGEST_BAG, np.int64)
    top = 0
    for node in range(nodes):
        load_neighbours(bags, node, stack.neighbours)
        bag = bags.vertex[bags.first[node] : bags.first[node + 1]]
        top -= bags.children[node]
        low = start[top]
        high = start[top + 1]
        slots = scope[top]
        if bags.children[node] == 0:
            rows[low, _STATE] = rows[low, _PATHS] = rows[low, _LENGTH] = slots = 0
            high = low + 1
        elif bags.children[node] == 2:
            _join(stack, low, high, start[top + 2], slots, scope[top + 1])
            high = _move_down(stack, low)
            slots |= scope[top + 1]
        for vertex in bag:
            vertex_in[bags.slot[vertex]] = vertex
        for vertex in bag[: bags.forgotten[node]]:
            slot = bags.slot[vertex]
            new = (stack.neighbours[slot] | (1 << slot)) & ~slots & _remaining(bags, node, vertex)
            while new:
                entering = lowest_bit(new)
                new &= new - 1
                _introduce(stack, low, high, slots, entering, roles, vertex_in[entering])
                high = _move_down(stack, low)
                slots |= 1 << entering
            _forget(stack, low, high, slots, slot, vertex_in)
            high = _move_down(stack, low)
            slots &= ~(1 << slot)
        if stack.output[_FULL]:
            return NONE
        if slots:
            start[top + 1] = high
            scope[top] = slots
            top += 1
            continue
        for row in range(low, high):
            if rows[row, _STATE] == _SOLVED:
                return row
    return NONE


@inner
def _remaining(bags: Bags, node: int, vertex: int) -> int:
    """Return the slots of a bag, without those that are forgotten before a vertex."""
    entry = bags.first[node]
    while bags.vertex[entry] != vertex:
        entry += 1
    return slots_of(bags, entry, bags.first[node + 1])


@inner
def _introduce(
    stack: _Stack, low: int, high: int, slots: int, slot: int, roles: Roles, vertex: int
) -> None:
    """Put a new vertex on either side or on the cycle."""
    _open_output(stack, high)
    near = stack.neighbours[slot]
    counts = roles.counts[vertex]
    for row in range(low, high):
        state, paths = stack.rows[row, _STATE], stack.rows[row, _PATHS]
        on_a = state | (1 << (_A + slot)) | (_HAS_A * counts)
        on_b = state | (1 << (_B + slot)) | (_HAS_B * counts)
        for choice in (
            _INFEASIBLE if (state >> _B) & near else on_a,
            on_b if roles.on_side_b[vertex] and not ((state >> _A) & near) else _INFEASIBLE,
            state if roles.on_cycle[vertex] else _INFEASIBLE,
        ):
            length = stack.rows[row, _LENGTH]
            target = _claim(stack, choice, paths, length, slots | (1 << slot))
            if target != NONE:
                _copy_edges(stack.rows, row, target, 0)


@inner
def _forget(stack: _Stack, low: int, high: int, slots: int, slot: int, vertex_in: Longs) -> None:
    """Drop a vertex. If it is on the cycle, first choose the edges that it lacks."""
    _open_output(stack, high)
    kept = ~((1 << (_A + slot)) | (1 << (_B + slot)) | (1 << (_PASSED + slot)))
    for row in range(low, high):
        state, paths = stack.rows[row, _STATE], stack.rows[row, _PATHS]
        length = stack.rows[row, _LENGTH]
        unfinished = _unfinished(state, slots)
        lacking = ((unfinished >> slot) & 1) * (2 - ((_ends(paths) >> slot) & 1))
        # Where no edge is lacking, one turn of a loop stands for the choice of none.
        firsts = unfinished & stack.neighbours[slot] if lacking else 1
        while firsts:
            one = lowest_bit(firsts)
            firsts &= firsts - 1
            seconds = firsts if lacking == 2 else 1
            while seconds:
                ends = (one, lowest_bit(seconds))
                seconds &= seconds - 1
                new = state
                new_paths = paths
                for edge in range(lacking):
                    new, new_paths = _add_path(new, new_paths, slot, ends[edge])
                if new == _INFEASIBLE:
                    continue
                target = _claim(stack, new & kept, new_paths, length + lacking, slots ^ (1 << slot))
                if target != NONE:
                    _copy_edges(stack.rows, row, target, 0)
                    for edge in range(lacking):
                        pair = (vertex_in[slot] << 32) | vertex_in[ends[edge]]
                        stack.rows[target, _EDGES + length + edge] = pair


@inner
def _join(stack: _Stack, low: int, middle: int, high: int, left: int, right: int) -> None:
    """Combine the rows of two tables that give their common vertices the same roles."""
    _open_output(stack, high)
    rows = stack.rows
    shared = ((left & right) << _A) | ((left & right) << _B)
    bits = clear_hash_table(stack.chain, middle - low)
    for row in range(low, middle):
        add_to_chain(stack.chain, stack.next_in_chain, row, rows[row, _STATE] & shared, bits)
    for other in range(middle, high):
        theirs = rows[other, _STATE]
        banned = neighbours_of((theirs >> _A) & _SLOTS, stack.neighbours) << _B
        banned |= neighbours_of((theirs >> _B) & _SLOTS, stack.neighbours) << _A
        following = (
            NONE if stack.output[_FULL] else first_in_chain(stack.chain, theirs & shared, bits)
        )
        while following != NONE:
            row = following
            following = stack.next_in_chain[following]
            state = rows[row, _STATE]
            length = rows[row, _LENGTH] + rows[other, _LENGTH]
            if (state ^ theirs) & shared or state & banned or _EDGES + length > rows.shape[1]:
                continue
            state, paths = _overlay(state, rows[row, _PATHS], theirs, rows[other, _PATHS])
            target = _claim(stack, state, paths, length, left | right)
            if target != NONE:
                _copy_edges(rows, row, target, 0)
                _copy_edges(rows, other, target, rows[row, _LENGTH])


@inner
def _overlay(state: int, paths: int, theirs: int, their_paths: int) -> tuple[int, int]:
    """Add the sides and the paths of a second row."""
    touched = (_ends(paths) | (state >> _PASSED)) & _SLOTS
    if (theirs >> _PASSED) & touched or state & theirs & _CLOSED:
        return _INFEASIBLE, 0
    state |= theirs
    while their_paths:
        one, other = _first_path(their_paths)
        state, paths = _add_path(state, paths, one, other)
        their_paths >>= _PATH_BITS
    return state, paths


@inner
def _add_path(state: int, paths: int, one: int, other: int) -> tuple[int, int]:
    """Join two slots on the cycle by a path, which may lengthen others or close the cycle."""
    both = (1 << one) | (1 << other)
    if state == _INFEASIBLE or state & _CLOSED or (state >> _PASSED) & both:
        return _INFEASIBLE, 0
    state |= (_ends(paths) & both) << _PASSED
    paths, far = _take_path(paths, one)
    if far == other:
        return state | _CLOSED, paths
    paths, other_far = _take_path(paths, other)
    if paths >> (_PATH_BITS * (LONGEST // 2 - 1)):
        return _INFEASIBLE, 0
    path = (min(far, other_far) << _SLOT_BITS) | max(far, other_far)
    shift = 0
    while ((paths >> shift) & _PATH) > path:
        shift += _PATH_BITS
    return state, ((((paths >> shift) << _PATH_BITS) | path) << shift) | (
        paths & ((1 << shift) - 1)
    )


@inner
def _take_path(paths: int, slot: int) -> tuple[int, int]:
    """Remove the path that ends at a slot, and return its other end, or the slot if it has none."""
    shift = 0
    while paths >> shift:
        one, other = _first_path(paths >> shift)
        if slot in (one, other):
            rest = ((paths >> (shift + _PATH_BITS)) << shift) | (paths & ((1 << shift) - 1))
            return rest, one + other - slot
        shift += _PATH_BITS
    return paths, slot


@inner
def _first_path(paths: int) -> tuple[int, int]:
    return (paths & _PATH) >> _SLOT_BITS, paths & ((1 << _SLOT_BITS) - 1)


@inner
def _ends(paths: int) -> int:
    ends = 0
    while paths:
        one, other = _first_path(paths)
        ends = ends | (1 << one) | (1 << other)
        paths >>= _PATH_BITS
    return ends


@inner
def _unfinished(state: int, slots: int) -> int:
    """Return the slots on the cycle that lack an edge."""
    return slots & ~((state >> _A) | (state >> _B) | (state >> _PASSED))


@inner
def _claim(stack: _Stack, state: int, paths: int, length: int, slots: int) -> int:
    """Return the output row whose edges are to be written, or NONE if these are of no use."""
    if state == _INFEASIBLE:
        return NONE
    rows = stack.rows
    output = stack.output
    lacking = count_slots(_unfinished(state, slots)) - count_slots(_ends(paths)) // 2
    if (lacking and state & _CLOSED) or _EDGES + length + lacking > rows.shape[1]:
        return NONE
    place = _find(stack, state, paths)
    row: int = stack.places[place]
    if row != NONE and rows[row, _LENGTH] <= length:
        return NONE
    if row == NONE:
        row = output[_END]
        if row + 1 >= len(rows):
            output[_FULL] = True
            return NONE
        stack.places[place] = row
        output[_END] = row + 1
    rows[row, _STATE] = state
    rows[row, _PATHS] = paths
    rows[row, _LENGTH] = length
    if 2 * (output[_END] - output[_START]) > (1 << output[_HASH_BITS]):
        output[_HASH_BITS] = clear_hash_table(stack.places, 2 * (output[_END] - output[_START]))
        for each in range(output[_START], output[_END]):
            stack.places[_find(stack, rows[each, _STATE], rows[each, _PATHS])] = each
    return row


@inner
def _find(stack: _Stack, state: int, paths: int) -> int:
    return find_place_of_pair(stack.places, stack.rows, state, paths, stack.output[_HASH_BITS])


@inner
def _open_output(stack: _Stack, start: int) -> None:
    stack.output[_START] = stack.output[_END] = start
    stack.output[_HASH_BITS] = clear_hash_table(stack.places, 8)


@inner
def _move_down(stack: _Stack, low: int) -> int:
    """Put the output in place of the tables from row ``low`` on, and return where it ends."""
    for row in range(stack.output[_START], stack.output[_END]):
        for column in range(_EDGES + stack.rows[row, _LENGTH]):
            stack.rows[low, column] = stack.rows[row, column]
        low += 1
    return low


@inner
def _copy_edges(rows: Longs, source: int, target: int, after: int) -> None:
    for edge in range(rows[source, _LENGTH]):
        rows[target, _EDGES + after + edge] = rows[source, _EDGES + edge]
