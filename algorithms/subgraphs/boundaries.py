"""Partial isomorph boundaries: the rows of the tables of Lemma 2.

At a node of the decomposition, a pattern vertex is *hidden* if it maps to a vertex that is
forgotten below (the paper's x), *mapped* if its image is a slot of the bag, and otherwise still to
come (y). Only the neighbours of hidden vertices are mapped, since nothing below depends on where
the others go. So a row is a set of hidden vertices with an image for each of their neighbours, and
a table has only the rows that some partial isomorph reaches.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.subgraphs.symmetry import Masks, must_follow
from planarlab.algorithms.subgraphs.tally import Tally, add
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, Longs
from planarlab.graphs.jit import inner
from planarlab.graphs.runtime.hashing import clear_hash_table, find_place_of_pair

IMAGE_BITS = 5
SLOTS = 1 << IMAGE_BITS
"""The most vertices in a bag."""

# The columns of a row. The first two are its key.
IMAGES, MARKS, TAKEN, COPIES = range(4)
"""The slot of each mapped vertex; the marks below; the slots in use; and the tally."""

# The marks, from the low end: slots that must stay empty, the hidden vertices, and one bit.
BLOCKED = (1 << SLOTS) - 1
"""In an induced copy, the other neighbours of a hidden vertex's image stay empty."""
TOUCHES = 1 << 62
"""Whether a hidden vertex maps into the set S: the paper's X1, as against X2."""

BYTES_PER_ROW = 72


class Shape(NamedTuple):
    """A connected pattern, as tables over the sets of its vertices.

    Each copy is found by the one mapping that obeys :func:`must_follow`, where an image comes
    before another if it is forgotten first.
    """

    induced: bool
    mapped: Longs
    """The neighbours of a set, apart from its own members."""
    before: Longs
    """The vertices that must come before some member of a set."""
    after: Longs
    can_hide: Flags
    """Whether the order allows a set to be hidden with no other vertex."""
    image_bits: Longs
    """The bits that hold the images of a set."""

    @classmethod
    def of(cls, masks: Masks, induced: bool) -> "Shape":
        """Fill the tables, in O(2^w) time."""
        vertices = range(len(masks))
        later = must_follow(masks)
        earlier = [sum(1 << u for u in vertices if (later[u] >> v) & 1) for v in vertices]
        sets = np.arange(1 << len(masks))
        mapped = _unions(masks) & ~sets
        before = _unions(earlier)
        after = _unions(later)
        # A subtree forgets a run of consecutive vertices, and the mapped ones come after it.
        can_hide = (before & (mapped | (after & ~sets))) == 0
        image_bits = _unions([(SLOTS - 1) << (IMAGE_BITS * v) for v in vertices])
        return cls(induced, mapped, before, after, can_hide, image_bits)


def _unions(of_vertex: list[int] | Masks) -> Longs:
    of_set = np.zeros(1, np.int64)
    for mask in of_vertex:
        of_set = np.concatenate([of_set, of_set | mask])
    return of_set


class Tables(NamedTuple):
    """A stack of tables. The one being written lies on top, with a hash table over its keys."""

    rows: Longs
    row_at: Indices
    cursor: Longs
    """Where the table being written starts and ends, the width of its hash, and the whole copies
    that touch S. Nothing can be added to those, so they are in no table."""

    @classmethod
    def empty(cls, rows: int) -> "Tables":
        """Make room for so many rows."""
        return cls(np.empty((rows, 4), np.int64), np.empty(8 * rows, INDEX), np.zeros(4, np.int64))


START, END, _HASH_BITS, FOUND = range(4)


class OutOfRowsError(Exception):
    """The program must start again with more room."""


@inner
def hidden_of(marks: int) -> int:
    """Return the hidden vertices of a row."""
    return (marks & ~TOUCHES) >> SLOTS


@inner
def image_of(images: int, vertex: int) -> int:
    """Return the slot of a mapped vertex."""
    return (images >> (IMAGE_BITS * vertex)) & (SLOTS - 1)


@inner
def open_table(tables: Tables, start: int, expected_rows: int) -> None:
    """Begin to write a table at a row."""
    tables.cursor[START] = tables.cursor[END] = start
    tables.cursor[_HASH_BITS] = clear_hash_table(
        tables.row_at, min(expected_rows, len(tables.rows))
    )


@inner
def close_table(tables: Tables, start: int) -> int:
    """Move the table just written down to a row, over its inputs, and return its end."""
    rows = tables.rows
    size = tables.cursor[END] - tables.cursor[START]
    for offset in range(size):
        for column in range(4):
            rows[start + offset, column] = rows[tables.cursor[START] + offset, column]
    return int(start + size)


@inner
def write_row(
    tables: Tables, tally: Tally, images: int, marks: int, taken: int, copies: int
) -> None:
    """Add partial isomorphs to the row of their boundary, making that row if it is new."""
    rows = tables.rows
    cursor = tables.cursor
    if not taken and hidden_of(marks):
        if marks & TOUCHES:
            cursor[FOUND] = add(tally, cursor[FOUND], copies)
        return
    place = _find_place(tables, images, marks)
    row = tables.row_at[place]
    if row != NONE:
        rows[row, COPIES] = add(tally, rows[row, COPIES], copies)
        return
    row = cursor[END]
    if row == len(rows):
        raise OutOfRowsError
    rows[row, IMAGES] = images
    rows[row, MARKS] = marks
    rows[row, TAKEN] = taken
    rows[row, COPIES] = copies
    tables.row_at[place] = row
    cursor[END] = row + 1
    if 2 * (cursor[END] - cursor[START]) > (1 << cursor[_HASH_BITS]):
        cursor[_HASH_BITS] = clear_hash_table(tables.row_at, cursor[END] - cursor[START])
        for row in range(cursor[START], cursor[END]):
            tables.row_at[_find_place(tables, rows[row, IMAGES], rows[row, MARKS])] = row


@inner
def _find_place(tables: Tables, images: int, marks: int) -> int:
    return find_place_of_pair(tables.row_at, tables.rows, images, marks, tables.cursor[_HASH_BITS])
