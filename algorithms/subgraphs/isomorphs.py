"""The dynamic program of Lemmas 2 and 3: the copies of a pattern that touch a set S.

It runs over the same bags as Baker's table engine. That engine keeps the best row of each key and
gives every boundary vertex a state; this one adds rows up, and knows only the few boundary
vertices that a partial copy uses (see :mod:`boundaries`). A node joins the tables of its children
and then forgets its vertices one by one.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.bags import Bags, load_neighbours, slots_of
from planarlab.algorithms.subgraphs.boundaries import (
    BLOCKED,
    COPIES,
    FOUND,
    IMAGE_BITS,
    IMAGES,
    MARKS,
    SLOTS,
    TAKEN,
    TOUCHES,
    Shape,
    Tables,
    close_table,
    hidden_of,
    image_of,
    open_table,
    write_row,
)
from planarlab.algorithms.subgraphs.tally import EMPTY_MAP, NOTHING, Tally, multiply, place
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner, kernel, lowest_bit
from planarlab.graphs.runtime.hashing import (
    add_to_chain,
    clear_hash_table,
    first_in_chain,
)


class Host(NamedTuple):
    """A decomposed graph to search in."""

    bags: Bags
    rank: Indices
    """When each vertex is forgotten."""
    in_s: Flags
    name: Indices
    """The number under which each vertex is listed."""


class Scratch(NamedTuple):
    """What one node needs besides the tables."""

    neighbours: Longs
    """For each slot of the bag, the slots next to it."""
    later: Longs
    """For each slot of the bag, the slots that are forgotten after it."""
    options: Longs
    """The slots not yet tried for each vertex that is being mapped."""
    last_with: Indices
    """For each child and each set of hidden vertices, a row; all NONE between joins."""
    hidden_sets: Indices
    next_alike: Indices
    """For each row, the next of its table with the same hidden vertices."""
    chain: Indices
    next_in_chain: Indices
    table_start: Longs

    @classmethod
    def empty(cls, shape: Shape, rows: int, nodes: int) -> "Scratch":
        """Make room for a stack of so many rows."""
        return cls(
            neighbours=np.zeros(SLOTS, np.int64),
            later=np.zeros(SLOTS, np.int64),
            options=np.zeros(SLOTS, np.int64),
            last_with=np.full((2, len(shape.mapped)), NONE, INDEX),
            hidden_sets=np.empty((2, len(shape.mapped)), INDEX),
            next_alike=np.empty(rows, INDEX),
            chain=np.empty(8 * rows, INDEX),
            next_in_chain=np.empty(rows, INDEX),
            table_start=np.zeros(nodes + 2, np.int64),
        )


@kernel
def tally_isomorphs(
    host: Host, shape: Shape, tally: Tally, tables: Tables, scratch: Scratch
) -> int:
    """Return the tally of the copies with a vertex in S, overwriting all but the first two."""
    bags = host.bags
    start = scratch.table_start
    top = 0
    for node in range(len(bags.children)):
        _load_bag(host, node, scratch)
        if bags.children[node] == 0:
            open_table(tables, start[top], 1)
            write_row(tables, tally, 0, 0, 0, EMPTY_MAP)
            top += 1
            start[top] = close_table(tables, start[top - 1])
        elif bags.children[node] == 2:
            _join(shape, tally, tables, scratch, start[top - 2], start[top - 1], start[top])
            top -= 1
            start[top] = close_table(tables, start[top - 1])
        staying = slots_of(bags, bags.first[node], bags.first[node + 1])
        for vertex in bags.vertex[bags.first[node] :][: bags.forgotten[node]]:
            staying &= ~(1 << bags.slot[vertex])
            _forget(
                host, shape, tally, tables, scratch, vertex, staying, start[top - 1], start[top]
            )
            start[top] = close_table(tables, start[top - 1])
        top -= staying == 0
        if tally.one_is_enough and tables.cursor[FOUND] != NOTHING:
            break
    return int(tables.cursor[FOUND])


@inner
def _load_bag(host: Host, node: int, scratch: Scratch) -> None:
    bags = host.bags
    load_neighbours(bags, node, scratch.neighbours)
    members = bags.vertex[bags.first[node] : bags.first[node + 1]]
    for vertex in members:
        later = 0
        for other in members:
            later |= np.int64(host.rank[other] > host.rank[vertex]) << bags.slot[other]
        scratch.later[bags.slot[vertex]] = later


@inner
def _free_slots(shape: Shape, scratch: Scratch, vertex: int, images: int, mapped: int) -> int:
    """Return the slots that suit a pattern vertex, given its edges and order with mapped ones."""
    alone = 1 << vertex
    slots = BLOCKED
    adjacent = shape.mapped[alone]
    before = shape.before[alone]
    after = shape.after[alone]
    if not shape.induced:
        mapped &= adjacent | before | after
    while mapped:
        other = lowest_bit(mapped)
        mapped &= mapped - 1
        image = image_of(images, other)
        if (adjacent >> other) & 1:
            slots &= scratch.neighbours[image]
        elif shape.induced:
            slots &= ~scratch.neighbours[image]
        if (before >> other) & 1:
            slots &= scratch.later[image]
        elif (after >> other) & 1:
            slots &= ~scratch.later[image]
    return slots


@inner
def _forget(
    host: Host,
    shape: Shape,
    tally: Tally,
    tables: Tables,
    scratch: Scratch,
    vertex: int,
    staying: int,
    start: int,
    end: int,
) -> None:
    """Write the table without one vertex, which stays unused or hides a pattern vertex."""
    slot = host.bags.slot[vertex]
    everything = len(shape.mapped) - 1
    around = scratch.neighbours[slot] & staying
    touches = TOUCHES * host.in_s[vertex]
    open_table(tables, end, end - start)
    for row in range(start, end):
        images, marks = tables.rows[row, IMAGES], tables.rows[row, MARKS]
        taken, copies = tables.rows[row, TAKEN], tables.rows[row, COPIES]
        hidden = hidden_of(marks)
        mapped = shape.mapped[hidden]
        candidates = 0
        if (taken >> slot) & 1:
            candidates = _occupant(images, mapped, slot)
        else:
            write_row(tables, tally, images, marks & ~(1 << slot), taken, copies)
            if not ((marks >> slot) & 1):
                candidates = everything & ~hidden & ~mapped
        candidates &= ~shape.before[hidden]
        while candidates:
            hiding = lowest_bit(candidates)
            candidates &= candidates - 1
            bit = 1 << hiding
            if not shape.can_hide[hidden | bit]:
                continue
            if not (mapped & bit) and not (
                (_free_slots(shape, scratch, hiding, images, mapped) >> slot) & 1
            ):
                continue
            _map_neighbours(
                shape,
                tally,
                tables,
                scratch,
                (
                    images & ~shape.image_bits[bit],
                    marks | (bit << SLOTS) | touches,
                    taken & ~(1 << slot),
                ),
                place(tally, copies, hiding, host.name[vertex]),
                mapped & ~bit,
                around,
            )


@inner
def _occupant(images: int, mapped: int, slot: int) -> int:
    """Return the set of the one pattern vertex that has a slot."""
    while image_of(images, lowest_bit(mapped)) != slot:
        mapped &= mapped - 1
    return mapped & -mapped


@inner
def _map_neighbours(
    shape: Shape,
    tally: Tally,
    tables: Tables,
    scratch: Scratch,
    row: tuple[int, int, int],
    copies: int,
    mapped: int,
    around: int,
) -> None:
    """Write a row for each way to map the neighbours of a newly hidden vertex around its image."""
    images, marks, taken = row
    newcomers = shape.mapped[hidden_of(marks)] & ~mapped
    waiting = newcomers
    advancing = True
    while True:
        if advancing and waiting:
            vertex = lowest_bit(waiting)
            free = _free_slots(shape, scratch, vertex, images, mapped)
            scratch.options[vertex] = free & around & ~taken & ~marks
        else:
            if advancing:
                blocked = around & ~taken if shape.induced else 0
                write_row(tables, tally, images, marks | blocked, taken, copies)
            if waiting == newcomers:
                return
            vertex = _highest(newcomers & ~waiting)
            taken ^= 1 << image_of(images, vertex)
            images &= ~shape.image_bits[1 << vertex]
            mapped ^= 1 << vertex
            waiting |= 1 << vertex
        advancing = scratch.options[vertex] != 0
        if advancing:
            image = lowest_bit(scratch.options[vertex])
            scratch.options[vertex] ^= 1 << image
            images |= image << (IMAGE_BITS * vertex)
            taken |= 1 << image
            mapped |= 1 << vertex
            waiting ^= 1 << vertex


@inner
def _highest(vertices: int) -> int:
    while vertices & (vertices - 1):
        vertices &= vertices - 1
    return lowest_bit(vertices)


@inner
def _join(
    shape: Shape, tally: Tally, tables: Tables, scratch: Scratch, start: int, middle: int, end: int
) -> None:
    """Write the table of the compatible triples of two children, the first forgotten first."""
    sets_of_first = _group_by_hidden(tables, scratch, 0, start, middle)
    sets_of_second = _group_by_hidden(tables, scratch, 1, middle, end)
    open_table(tables, end, end - start)
    for one in scratch.hidden_sets[0, :sets_of_first]:
        excluded = one | shape.mapped[one] | shape.before[one]
        for other in scratch.hidden_sets[1, :sets_of_second]:
            if not (other & excluded) and shape.can_hide[one | other]:
                _pair_groups(shape, tally, tables, scratch, one, other)
    for child, sets in enumerate((sets_of_first, sets_of_second)):
        for hidden in scratch.hidden_sets[child, :sets]:
            scratch.last_with[child, hidden] = NONE


@inner
def _group_by_hidden(tables: Tables, scratch: Scratch, child: int, start: int, end: int) -> int:
    """Link the rows that hide the same vertices, and return the number of such sets."""
    sets = 0
    for row in range(start, end):
        hidden = hidden_of(tables.rows[row, MARKS])
        if scratch.last_with[child, hidden] == NONE:
            scratch.hidden_sets[child, sets] = hidden
            sets += 1
        scratch.next_alike[row] = scratch.last_with[child, hidden]
        scratch.last_with[child, hidden] = row
    return sets


@inner
def _pair_groups(
    shape: Shape, tally: Tally, tables: Tables, scratch: Scratch, one: int, other: int
) -> None:
    """Pair the rows that hide ``one`` with those that hide ``other`` and agree on shared images."""
    rows = tables.rows
    shared = shape.mapped[one] & shape.mapped[other]
    shared_bits = shape.image_bits[shared]
    size = 0
    row = scratch.last_with[1, other]
    while shared and row != NONE:
        size += 1
        row = scratch.next_alike[row]
    bits = clear_hash_table(scratch.chain, size)
    row = scratch.last_with[1, other]
    while row != NONE:
        add_to_chain(
            scratch.chain, scratch.next_in_chain, row, rows[row, IMAGES] & shared_bits, bits
        )
        row = scratch.next_alike[row]
    row = scratch.last_with[0, one]
    while row != NONE:
        images = rows[row, IMAGES]
        marks = rows[row, MARKS]
        taken = rows[row, TAKEN]
        partner = first_in_chain(scratch.chain, images & shared_bits, bits)
        while partner != NONE:
            if not ((images ^ rows[partner, IMAGES]) & shared_bits) and _are_compatible(
                shape, scratch, rows, row, partner
            ):
                write_row(
                    tables,
                    tally,
                    images | rows[partner, IMAGES],
                    marks | rows[partner, MARKS],
                    taken | rows[partner, TAKEN],
                    multiply(tally, rows[row, COPIES], rows[partner, COPIES]),
                )
            partner = scratch.next_in_chain[partner]
        row = scratch.next_alike[row]


@inner
def _are_compatible(shape: Shape, scratch: Scratch, rows: Longs, row: int, partner: int) -> bool:
    """Whether the images that only the partner has are free and suit those of the row."""
    if rows[row, TAKEN] & rows[partner, MARKS]:
        return False
    mapped = shape.mapped[hidden_of(rows[row, MARKS])]
    partners_mapped = shape.mapped[hidden_of(rows[partner, MARKS])]
    newcomers = partners_mapped & ~mapped
    free = ~(rows[row, TAKEN] | rows[row, MARKS])
    while newcomers:
        vertex = lowest_bit(newcomers)
        newcomers &= newcomers - 1
        suitable = _free_slots(shape, scratch, vertex, rows[row, IMAGES], mapped & ~partners_mapped)
        if not (((free & suitable) >> image_of(rows[partner, IMAGES], vertex)) & 1):
            return False
    return True
