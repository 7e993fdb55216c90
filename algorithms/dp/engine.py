"""The table engine: exact dynamic programming over a planned decomposition.

A node's table has one row for each feasible way to give states to its boundary, holding the best
value of the vertices forgotten below. Every node is computed by one and the same step:

1. extend the smaller input (or the table of no vertices) by the vertices that are new in the bag;
2. pair each extended row with each row of the larger input that agrees with it;
3. forget vertices, add their gain, and keep the best pair for each key that remains.

Tables wait on a stack. Only the origin of each row is kept, until the root of its component is
reached and the best solution is traced back.
"""

import functools
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.algorithms.decomposition.bags import Bags, is_item, load_neighbours, slots_of
from planarlab.algorithms.dp.plan import KEY_BITS, Plan
from planarlab.algorithms.dp.rules import (
    INFEASIBLE,
    Rules,
    agreement_of,
    apply_item,
    gain_of,
    initial_states_of,
    merge_rows,
    neighbours_of,
    reach_of,
    settle_row,
)
from planarlab.graphs.arrays import INDEX, NONE, Floats, Indices, Longs
from planarlab.graphs.jit import inner, kernel, lowest_bit
from planarlab.graphs.runtime.hashing import (
    add_to_chain,
    clear_hash_table,
    find_place,
    first_in_chain,
)

States = NDArray[np.int8]

AT_NODE, HALT = range(2)

_LOW_HALF = np.int64(2**32 - 1)
_OVERFLOW = "a table outgrew its bound: the rules allow more than their adjacent_states say"


class Table(NamedTuple):
    """A view of some rows."""

    key: Longs
    value: Floats


class Stack(NamedTuple):
    """Table ``t`` has the rows ``start[t]`` to ``start[t + 1] - 1``. Table 0 has no vertices."""

    start: Longs
    scope: Longs
    """The slots that each table ranges over."""
    key: Longs
    value: Floats


class Extended(NamedTuple):
    """The smaller input of a step, with the new vertices."""

    key: Longs
    reach: Longs
    source: Indices
    """The row of the smaller input that each one extends."""


class Join(NamedTuple):
    """Work space for pairing rows."""

    neighbours: Longs
    """For each slot of the bag, the slots next to it."""
    reach: Longs
    """Of each row of the larger input. Those rows are chained by the bits that must agree."""
    chain: Indices
    next_in_chain: Indices
    row_of_key: Indices
    """An open hash table over the output."""
    best_pair: Longs
    """For each output row, the extended row in the high half and the larger input's in the low."""
    progress: Longs


class Origins(NamedTuple):
    """For each row of each table, the rows of its children and the key of its whole bag."""

    start: Longs
    child_rows: Indices
    bag_key: Longs


def best_states(plan: Plan, rules: Rules, progress: Longs | None = None) -> tuple[float, States]:
    """Return the greatest total gain and a state for each vertex that attains it.

    The gain is minus infinity if there is no feasible assignment. Time is proportional to
    ``plan.work``, and at most ``plan.capacity.memory`` bytes of tables are allocated.

    Another thread can read the node at hand in ``progress[AT_NODE]``, and set ``progress[HALT]``
    to give up. The gain is then not a number.
    """
    kept, stacked, table, extended = (int(rows) + 1 for rows in plan.capacity)
    nodes = len(plan.rows)
    longs: Callable[..., Any] = functools.partial(np.empty, dtype=np.int64)
    indices: Callable[..., Any] = functools.partial(np.empty, dtype=INDEX)
    states = np.zeros(len(plan.bags.slot), np.int8)
    gain = _compiled_for(type(rules))(
        rules,
        plan.bags,
        plan.rows,
        (1 << plan.state_bits) - 1,
        Stack(longs(nodes + 3), longs(nodes + 2), longs(stacked), np.empty(stacked)),
        Extended(longs(2 * extended), longs(2 * extended), indices(2 * extended)),
        Join(
            longs(KEY_BITS),
            longs(table),
            indices(8 * table),
            indices(table),
            indices(8 * table),
            longs(table),
            np.zeros(2, np.int64) if progress is None else progress,
        ),
        Origins(longs(nodes + 1), indices((kept, 2)), longs(kept)),
        states,
    )
    return gain, states


@functools.cache
def _compiled_for(rules: type) -> Callable[..., float]:
    return kernel(_run, specialised_by=rules.__module__)


def _run(
    rules: Rules,
    bags: Bags,
    bounds: Floats,
    field: int,
    stack: Stack,
    extended: Extended,
    join: Join,
    origins: Origins,
    states: States,
) -> float:
    """Fill the tables in postorder, overwriting ``states`` as each component is finished.

    ``field`` is the mask of one state, so a mask of slots times ``field`` is a mask of keys.
    """
    chosen_rows = np.empty(len(bounds) + 1, INDEX)
    stack.start[0] = 0
    stack.start[1] = 1
    stack.scope[0] = 0
    stack.key[0] = 0
    stack.value[0] = 0.0
    origins.start[0] = 0
    top = 1
    total = 0.0
    for node in range(len(bounds)):
        join.progress[AT_NODE] = node
        top = _step(rules, bags, node, bounds[node], field, stack, top, extended, join, origins)
        if join.progress[HALT]:
            return np.nan
        if stack.start[top] == stack.start[top - 1]:
            return -np.inf
        if stack.scope[top - 1] == 0:
            top -= 1
            total += stack.value[stack.start[top]]
            _trace_back(bags, node, field, origins, chosen_rows, states)
            origins.start[node + 1] = 0
    return total


@inner
def _step(
    rules: Rules,
    bags: Bags,
    node: int,
    bound: float,
    field: int,
    stack: Stack,
    top: int,
    extended: Extended,
    join: Join,
    origins: Origins,
) -> int:
    """Replace the tables of a node's children by its own, and return the new stack height."""
    children: int = bags.children[node]
    left = top - children if children else 0
    right = top - 1 if children == 2 else 0
    swapped = children == 2 and len(_table(stack, right).key) > len(_table(stack, left).key)
    large, small = (right, left) if swapped else (left, right)
    larger = _table(stack, large)
    smaller = _table(stack, small)
    bag = slots_of(bags, bags.first[node], bags.first[node + 1])
    leaving = slots_of(bags, bags.first[node], bags.first[node] + bags.forgotten[node])
    load_neighbours(bags, node, join.neighbours)

    new = bag & ~stack.scope[large] & ~stack.scope[small]
    partners = _extend(rules, bags, node, new, join.neighbours, smaller, extended)
    if is_item(bags, node):
        partners = _apply(rules, bags, node, field, join.neighbours, partners)
    shared = agreement_of(rules, (stack.scope[large] & stack.scope[small]) * field)
    touching = neighbours_of(bag & ~stack.scope[large], join.neighbours) * field
    chain_bits = _chain(rules, larger, shared, touching, join)
    out = stack.start[top]
    room = int(min(bound, len(larger.key) * len(partners.key)))
    output = Table(stack.key[out : out + room], stack.value[out : out + room])
    forgetting = (bags.vertex[bags.first[node] :][: bags.forgotten[node]], bags.slot, field)
    masks = (shared, chain_bits, leaving * field)
    rows = _pair(rules, larger, smaller, partners, masks, forgetting, join, output)
    _record_origins(rules, larger, partners, swapped, join, rows, origins, node)

    top -= children
    for row in range(rows):
        stack.key[stack.start[top] + row] = output.key[row]
        stack.value[stack.start[top] + row] = output.value[row]
    stack.scope[top] = bag & ~leaving
    stack.start[top + 1] = stack.start[top] + rows
    return top + 1


@inner
def _table(stack: Stack, table: int) -> Table:
    start, end = stack.start[table], stack.start[table + 1]
    return Table(stack.key[start:end], stack.value[start:end])


@inner
def _extend(
    rules: Rules,
    bags: Bags,
    node: int,
    new: int,
    neighbours: Longs,
    table: Table,
    extended: Extended,
) -> Extended:
    """Give each feasible combination of states to the new vertices, one vertex at a time."""
    key, reach, source = extended
    begin = 0
    end = len(table.key)
    half = len(key) // 2
    for row in range(end):
        key[row] = table.key[row]
        source[row] = row
        reach[row] = reach_of(rules, key[row], neighbours)
    for vertex in bags.vertex[bags.first[node] : bags.first[node + 1]]:
        if not ((new >> bags.slot[vertex]) & 1):
            continue
        written = other_half = half - begin  # The two halves of the arrays take turns.
        options = initial_states_of(rules, vertex)
        while options:
            alone = lowest_bit(options) << bags.slot[vertex]
            options &= options - 1
            alone_reach = reach_of(rules, alone, neighbours)
            for row in range(begin, end):
                if written == other_half + half:
                    raise OverflowError(_OVERFLOW)
                key[written] = merge_rows(rules, key[row], reach[row], alone, alone_reach)
                reach[written] = reach[row] | alone_reach
                source[written] = source[row]
                written += key[written] != INFEASIBLE
        begin = other_half
        end = written
    return Extended(key[begin:end], reach[begin:end], source[begin:end])


@inner
def _apply(
    rules: Rules, bags: Bags, node: int, field: int, neighbours: Longs, rows: Extended
) -> Extended:
    """Let the item of a leaf act on its members, and drop the rows in which it cannot."""
    item = bags.vertex[bags.first[node]]
    kept = 0
    slot = bags.slot[item]
    for key in rows.key:
        rows.key[kept] = apply_item(rules, key, item, (key >> slot) & field, neighbours[slot])
        kept += rows.key[kept] != INFEASIBLE
    for row in range(kept):
        rows.reach[row] = reach_of(rules, rows.key[row], neighbours)
    return Extended(rows.key[:kept], rows.reach[:kept], rows.source[:kept])


@inner
def _chain(rules: Rules, table: Table, shared: int, touching: int, join: Join) -> int:
    """Hash the rows by their shared bits, note their reach, and return the width of the hash."""
    chain_bits = clear_hash_table(join.chain, len(table.key) if shared else 0)
    last = INFEASIBLE
    reach = 0
    for row in range(len(table.key) - 1, -1, -1):
        add_to_chain(join.chain, join.next_in_chain, row, table.key[row] & shared, chain_bits)
        if (table.key[row] & touching) != last:
            last = table.key[row] & touching
            reach = reach_of(rules, last, join.neighbours)
        join.reach[row] = reach
    return chain_bits


@inner
def _pair(
    rules: Rules,
    larger: Table,
    smaller: Table,
    partners: Extended,
    masks: tuple[int, int, int],
    forgetting: tuple[Indices, Longs, int],
    join: Join,
    output: Table,
) -> int:
    """Write the best pair for each key into ``output``, and return the number of keys.

    The rows that meet one partner differ mostly in vertices far from it, so they take the same
    branches. That is why the larger table is the inner loop.
    """
    shared, chain_bits, leaving = masks
    hash_bits = clear_hash_table(join.row_of_key, len(output.key))
    rows = 0
    left_as = INFEASIBLE
    gain = 0.0
    for partner in range(len(partners.key)):
        if join.progress[HALT]:
            break
        key = partners.key[partner]
        reach = partners.reach[partner]
        value = smaller.value[partners.source[partner]]
        following = first_in_chain(join.chain, key & shared, chain_bits)
        while following != NONE:
            row = following & _LOW_HALF  # Not negative, which spares Numba a test at each index.
            following = join.next_in_chain[row]
            merged = merge_rows(rules, larger.key[row], join.reach[row], key, reach)
            if (larger.key[row] ^ key) & shared or merged == INFEASIBLE:
                continue
            if (merged & leaving) != left_as:
                left_as = merged & leaving
                gain = _total_gain(rules, forgetting, merged)
            if gain == -np.inf:
                continue
            merged = settle_row(rules, merged, larger.key[row], key, leaving, join.neighbours)
            if merged == INFEASIBLE:
                continue
            place = find_place(join.row_of_key, output.key, merged & ~leaving, hash_bits)
            if join.row_of_key[place] == NONE:
                if rows == len(output.key):
                    raise OverflowError(_OVERFLOW)
                join.row_of_key[place] = rows
                output.key[rows] = merged & ~leaving
                output.value[rows] = -np.inf
                rows += 1
            target = join.row_of_key[place] & _LOW_HALF
            candidate = larger.value[row] + value + gain
            best = output.value[target]
            better = -np.int64(candidate > best)  # All ones or all zeros: no branch to mispredict.
            output.value[target] = max(best, candidate)
            join.best_pair[target] ^= (join.best_pair[target] ^ ((partner << 32) | row)) & better
    return rows


@inner
def _total_gain(rules: Rules, forgetting: tuple[Indices, Longs, int], key: int) -> float:
    vertices, slot, field = forgetting
    gain = 0.0
    for vertex in vertices:
        gain += gain_of(rules, vertex, (key >> slot[vertex]) & field)
    return gain


@inner
def _record_origins(
    rules: Rules,
    larger: Table,
    partners: Extended,
    swapped: bool,
    join: Join,
    rows: int,
    origins: Origins,
    node: int,
) -> None:
    start = origins.start[node]
    origins.start[node + 1] = start + rows
    child_rows = origins.child_rows[start:]
    bag_key = origins.bag_key[start:]
    for target in range(rows):
        partner = join.best_pair[target] >> 32
        row = join.best_pair[target] & _LOW_HALF
        child_rows[target, int(swapped)] = row
        child_rows[target, 1 - int(swapped)] = partners.source[partner]
        bag_key[target] = merge_rows(
            rules, larger.key[row], join.reach[row], partners.key[partner], partners.reach[partner]
        )


@inner
def _trace_back(
    bags: Bags, root: int, field: int, origins: Origins, chosen_rows: Indices, states: States
) -> None:
    """Follow the origins from a root's only row down through its component."""
    chosen_rows[0] = 0
    node = root
    waiting = 1
    while waiting:
        waiting -= 1
        row = origins.start[node] + chosen_rows[waiting]
        for vertex in bags.vertex[bags.first[node] : bags.first[node] + bags.forgotten[node]]:
            states[vertex] = (origins.bag_key[row] >> bags.slot[vertex]) & field
        for child in range(bags.children[node]):
            chosen_rows[waiting] = origins.child_rows[row, child]
            waiting += 1
        node -= 1
