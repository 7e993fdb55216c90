"""Hash tables of row numbers, in the front part of an array that is allocated once.

A *hash join* pairs the rows of two tables that agree on some bits. It chains one table's rows by
those bits, and walks a chain for each row of the other. What makes a pair valid differs from one
dynamic program to the next, so each walks the chains itself.
"""

import numpy as np

from planarlab.graphs.arrays import NONE, Indices, Longs
from planarlab.graphs.jit import inner

_MULTIPLIER = np.int64(0x9E3779B97F4A7C15 - 2**64)


@inner
def clear_hash_table(table: Indices, entries: int) -> int:
    """Empty up to eight places per entry, and return the width of the hash in bits."""
    bits = 1
    while (1 << bits) < 4 * entries:
        bits += 1
    for place in range(1 << bits):
        table[place] = NONE
    return bits


@inner
def hash_of(key: int, bits: int) -> int:
    """Fibonacci hashing: the top bits of the key times 2^64 over the golden ratio."""
    product = np.multiply(np.int64(key), _MULTIPLIER)
    mask = (1 << bits) - 1
    place: int = (product >> (64 - bits)) & mask
    return place


@inner
def next_place(place: int, bits: int) -> int:
    """Return where linear probing looks next."""
    mask = (1 << bits) - 1
    return (place + 1) & mask


@inner
def add_to_chain(chain: Indices, next_in_chain: Indices, row: int, key: int, bits: int) -> None:
    """Put a row in front of those whose keys have the same hash."""
    place = hash_of(key, bits)
    next_in_chain[row] = chain[place]
    chain[place] = row


@inner
def first_in_chain(chain: Indices, key: int, bits: int) -> int:
    """Return the first row that may have a key, or NONE. Rows with other keys share its chain."""
    row: int = chain[hash_of(key, bits)]
    return row


@inner
def find_place(table: Indices, keys: Longs, key: int, bits: int) -> int:
    """Return the place of the row that has ``key``, or the free place where it belongs."""
    place = hash_of(key, bits)
    while table[place] != NONE and keys[table[place]] != key:
        place = next_place(place, bits)
    return place


@inner
def find_place_of_pair(table: Indices, rows: Longs, one: int, other: int, bits: int) -> int:
    """Do the same for keys of two words, which are the first two columns of ``rows``."""
    place = hash_of(one ^ hash_of(other, 62), bits)
    while table[place] != NONE:
        row = table[place]
        if rows[row, 0] == one and rows[row, 1] == other:
            break
        place = next_place(place, bits)
    return place
