"""Hash tables of row numbers, in the front part of an array that is allocated once."""

import numpy as np

from planarlab.graphs.arrays import NONE, Indices, Longs
from planarlab.graphs.jit import inner

_MULTIPLIER = np.int64(0x9E3779B97F4A7C15 - 2**64)


@inner
def clear_hash_table(table: Indices, entries: int) -> int:
    """Empty up to eight places per entry, and return the width of the hash in bits."""
    bits = 1
    while 1 << bits < 4 * entries:
        bits += 1
    for place in range(1 << bits):
        table[place] = NONE
    return bits


@inner
def hash_of(key: int, bits: int) -> int:
    """Fibonacci hashing: the top bits of the key times 2^64 over the golden ratio."""
    product = np.multiply(np.int64(key), _MULTIPLIER)
    place: int = product >> 64 - bits & (1 << bits) - 1
    return place


@inner
def find_place(table: Indices, keys: Longs, key: int, bits: int) -> int:
    """Return the place of the row that has ``key``, or the free place where it belongs."""
    place = hash_of(key, bits)
    while table[place] != NONE and keys[table[place]] != key:
        place = place + 1 & (1 << bits) - 1
    return place


@inner
def find_place_of_pair(table: Indices, rows: Longs, one: int, other: int, bits: int) -> int:
    """Do the same for keys of two words, which are the first two columns of ``rows``."""
    place = hash_of(one ^ hash_of(other, 62), bits)
    while table[place] != NONE:
        row = table[place]
        if rows[row, 0] == one and rows[row, 1] == other:
            break
        place = place + 1 & (1 << bits) - 1
    return place
