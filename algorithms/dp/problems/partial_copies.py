"""Rules for packing a pattern that keep unfinished copies in the table, as Baker's appendix does.

The items are the edges, and each component of the chosen ones must become the pattern. In a row,
a boundary vertex is free, in a finished copy, or in a *group*: an unfinished component, known only
by its boundary vertices and its shape (see :mod:`shapes`). So the number of rows depends on the
size of the boundary, and not on any degree.

In an induced packing, an edge that is left out must run between two components. So a group also
names the boundary vertices that it is kept *apart* from, and a free vertex can be a group of one.

Groups do not fit into a key. Each list of them is stored once, in a :class:`Store`, and a key is:
a bit per slot for "finished" (or "chosen"), another for "has an edge", and the list's number.
"""

import math
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.bags import count_slots
from planarlab.algorithms.dp.problems.shapes import CODE_BITS, COMPLETE, pair_bit
from planarlab.algorithms.dp.rules import INFEASIBLE
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import inner, lowest_bit
from planarlab.graphs.runtime.hashing import find_place, hash_of

LEFT_OUT, CHOSEN = 0, 1

_SLOTS = 12
_ALL_SLOTS = (1 << _SLOTS) - 1
_LIST = 2 * _SLOTS
# A group is one integer. From the low end: its slots, those it is apart from, its code, and the
# number of its hidden vertices.
_CODE = 2 * _SLOTS
_HIDDEN = 2 * _SLOTS + CODE_BITS
_GROUP_BITS = 2 * _SLOTS + CODE_BITS + 3

MOST_CELLS = 2 ** (63 - _GROUP_BITS)
BYTES_PER_CELL = 48


class Store(NamedTuple):
    """Linked lists of groups that share their tails. List 0 is empty."""

    cell: Longs
    """A group, and above it the number of the rest of the list."""
    used: Longs
    """One number: how many cells there are."""
    cell_at: Indices
    """An open hash table over the cells."""
    bits: int
    recent: Longs
    """A cache of results, in rows of two keys, the leaving slots and the key that they gave."""
    united: Longs
    """Work space for the groups of one row, before and after vertices are forgotten."""
    staying: Longs

    @classmethod
    def empty(cls, bits: int) -> "Store":
        """Make room for ``2**bits`` cells."""
        return cls(
            np.zeros(2**bits, np.int64),
            np.ones(1, np.int64),
            np.full(2 * 2**bits, NONE, INDEX),
            bits,
            np.zeros((2**bits, 4), np.int64),
            np.empty(_SLOTS, np.int64),
            np.empty(_SLOTS, np.int64),
        )

    @property
    def is_full(self) -> bool:
        """Whether no cell is left."""
        return bool(self.used[0] == len(self.cell))


class PartialCopies(NamedTuple):
    """Every chosen edge gains 1, so a copy gains as much as the pattern has edges."""

    n: int
    induced: bool
    shapes: Indices
    choices: Longs
    """By the number of boundary vertices, about how many things they can be together."""
    slack: float
    store: Store

    def adjacent_states(self) -> tuple[tuple[int, ...], ...]:
        return ((1, 1), (1, 1))

    def estimated_rows(self, vertices: int) -> float:
        rows = [1]
        for count in range(min(vertices, _SLOTS)):
            sizes = range(1, min(count + 2, len(self.choices)))
            rows.append(
                sum(math.comb(count, s - 1) * int(self.choices[s]) * rows[-s] for s in sizes)
            )
        return self.slack * rows[-1] if vertices <= _SLOTS else math.inf

    def pair_cost(self) -> float:
        return 10.0

    def initial_states(self, vertex: int) -> int:
        return 1 if vertex < self.n else (1 << LEFT_OUT) | (1 << CHOSEN)

    def agreement(self, key: int) -> int:
        return 0

    def reach(self, key: int, neighbours: Longs) -> int:
        return 0

    def merge(self, key: int, reach: int, other: int, other_reach: int) -> int:
        clash = ((key & (other >> _SLOTS)) | (other & (key >> _SLOTS))) & _ALL_SLOTS
        return INFEASIBLE if clash else key | other

    def apply(self, key: int, item: int, state: int, members: int) -> int:
        if state == CHOSEN:
            return key | (_prepend(self.store, _group(members, 0, pair_bit(0, 1), 0), 0) << _LIST)
        if not self.induced:
            return key
        u = members & -members
        v = members & (members - 1)
        rest = _prepend(self.store, _group(u, v, 0, 0), 0)
        return key | (_prepend(self.store, _group(v, u, 0, 0), rest) << _LIST)

    def settle(self, merged: int, key: int, other: int, leaving: int, neighbours: Longs) -> int:
        place = hash_of(key ^ hash_of(other ^ (leaving << 50), 62), self.store.bits)
        recent = self.store.recent[place]
        if recent[0] == key and recent[1] == other and recent[2] == leaving:
            return int(recent[3])
        count = _unite_lists(self, key >> _LIST, other >> _LIST)
        settled = INFEASIBLE
        holds_anywhere = True
        if count != NONE:
            settled, holds_anywhere = _forget(self, count, merged & _ALL_SLOTS, leaving, neighbours)
        if holds_anywhere:
            recent[0] = key
            recent[1] = other
            recent[2] = leaving
            recent[3] = settled
        return settled

    def gain(self, vertex: int, state: int) -> float:
        return 1.0 if vertex >= self.n and state == CHOSEN else 0.0


@inner
def _unite_lists(rules: PartialCopies, one: int, other: int) -> int:
    """Fill ``united`` with the components of two rows together. Return how many, or NONE."""
    united = rules.store.united
    count = 0
    for rest in (one, other):
        while rest:
            cell = rules.store.cell[rest]
            group = cell & ((1 << _GROUP_BITS) - 1)
            rest = cell >> _GROUP_BITS
            kept = 0
            for earlier in united[:count]:
                if not (_slots(earlier) & _slots(group)):
                    united[kept] = earlier
                    kept += 1
                    continue
                slots = _slots(group | earlier)
                apart = _apart(group | earlier)
                opened = count_slots(slots)
                hidden = _hidden(group) + _hidden(earlier)
                if slots & apart or opened + hidden >= len(rules.shapes):
                    return NONE
                code = _recode(group, slots, opened)
                code |= _recode(earlier, slots, opened + _hidden(group))
                group = _group(slots, apart, code, hidden)
            united[kept] = group
            count = kept + 1
    return count


@inner
def _forget(
    rules: PartialCopies, count: int, finished: int, leaving: int, neighbours: Longs
) -> tuple[int, bool]:
    """Hide the leaving vertices. Return the key, and whether it is the same in every bag."""
    united = rules.store.united
    staying = rules.store.staying
    kept = 0
    holds_anywhere = True
    for group in united[:count]:
        slots = _slots(group) & ~leaving
        size = _size(group)
        if size == 1 and not (slots & ~finished):
            continue
        opened = count_slots(slots)
        code = _recode(group, slots, opened)
        shape = rules.shapes[size, opened, code]
        if shape == NONE:
            return INFEASIBLE, True
        if shape != COMPLETE:
            staying[kept] = _group(slots, 0, shape, size - opened)
            united[kept] = group
            kept += 1
            continue
        finished |= slots
        if rules.induced and opened > 1:
            # The edges between its open vertices may be yet to come, and would find no group.
            holds_anywhere = False
            if _code_among(slots, neighbours) & ~code:
                return INFEASIBLE, False
    return _key_of(rules, kept, finished & ~leaving), holds_anywhere


@inner
def _key_of(rules: PartialCopies, count: int, finished: int) -> int:
    """Store the staying groups in the order of their slots, so that equal rows get equal keys."""
    united = rules.store.united
    staying = rules.store.staying
    listed = 0
    touched = finished
    previous = 0
    for _ in range(count):
        index = 0
        least = _ALL_SLOTS + 1
        for other in range(count):
            if previous < _slots(staying[other]) < least:
                index = other
                least = _slots(staying[other])
        group = staying[index]
        previous = least
        size = _size(group)
        for other in range(count if _apart(united[index]) else 0):
            could_unite = size + _size(staying[other]) < len(rules.shapes)
            if could_unite and _apart(united[index]) & _slots(united[other]):
                group |= _slots(staying[other]) << _SLOTS
        if size > 1:
            touched |= _slots(group)
        if size > 1 or _apart(group):
            listed = _prepend(rules.store, group, listed)
    return (listed << _LIST) | (touched << _SLOTS) | finished


@inner
def _prepend(store: Store, group: int, rest: int) -> int:
    """Return the number of the list that has ``group`` before the list ``rest``."""
    cell = (rest << _GROUP_BITS) | group
    place = find_place(store.cell_at, store.cell, cell, store.bits + 1)
    if store.cell_at[place] == NONE:
        if store.used[0] == len(store.cell):
            raise OverflowError("the store of groups is full")
        store.cell[store.used[0]] = cell
        store.cell_at[place] = store.used[0]
        store.used[0] += 1
    return int(store.cell_at[place])


@inner
def _recode(group: int, slots: int, first_hidden: int) -> int:
    """Write a group's code with ``slots`` as the open vertices, and its others from a number on."""
    # Three bits for each name.
    names = 0
    size = _size(group)
    own = _slots(group)
    for vertex in range(size):
        slot = own & -own
        own &= own - 1
        names |= (count_slots(slots & (slot - 1)) if slot & slots else first_hidden) << (3 * vertex)
        first_hidden += not (slot & slots)
    code = 0
    for v in range(size):
        for u in range(v):
            if (group >> _CODE) & pair_bit(u, v):
                code |= pair_bit((names >> (3 * u)) & 7, (names >> (3 * v)) & 7)
    return code


@inner
def _code_among(slots: int, neighbours: Longs) -> int:
    """Return the code of the graph's own edges between some slots."""
    code = 0
    rest = slots
    while rest:
        slot = lowest_bit(rest)
        rest &= rest - 1
        later = neighbours[slot] & rest
        while later:
            other = lowest_bit(later)
            later &= later - 1
            code |= pair_bit(
                count_slots(slots & ((1 << slot) - 1)), count_slots(slots & ((1 << other) - 1))
            )
    return code


@inner
def _group(slots: int, apart: int, code: int, hidden: int) -> int:
    return slots | (apart << _SLOTS) | (code << _CODE) | (hidden << _HIDDEN)


@inner
def _slots(group: int) -> int:
    return group & _ALL_SLOTS


@inner
def _apart(group: int) -> int:
    return (group >> _SLOTS) & _ALL_SLOTS


@inner
def _hidden(group: int) -> int:
    return group >> _HIDDEN


@inner
def _size(group: int) -> int:
    return count_slots(_slots(group)) + _hidden(group)
