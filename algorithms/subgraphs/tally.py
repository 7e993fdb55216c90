"""What a dynamic program keeps of a set of partial copies: their number, or a way to list them.

Lemma 3 lists by redoing the count of Lemma 2 with lists in place of numbers. Here a program is
written once, in terms of :func:`add`, :func:`multiply` and :func:`place`. When it lists, each of
these makes a *gate* that only names its inputs, and the copies are read off the gates at the end,
one by one. So listing takes the time and memory of counting, plus O(w) time for each copy.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.parameters import format_bytes

NOTHING, EMPTY_MAP = 0, 1
"""The set with no partial copy, and the set of the one that maps no vertex: as numbers or gates."""

NEXT_COLUMN = -1
"""For :func:`place`: the first column of the copy that is not filled yet."""

BLOCK_ROWS = 1 << 16
"""The copies that are handed on at one time."""

_SUM = -2
_PRODUCT = -3
_TOO_MANY = 2**62
_MOST_GATES = 2**31 - 1
_BYTES_PER_GATE = 28
"""With its share of the stack that reads the gates."""

# Below 2^31, so that a product fits a word. Together they pass n^12 and n 4^60 for any graph.
_PRIMES = tuple(2**31 - gap for gap in (1, 19, 61, 69, 85, 99, 105, 151, 159, 171, 225, 249))


class Tally(NamedTuple):
    """Counts if it has no room for gates, and otherwise lists."""

    modulus: int
    """Counts are modulo this; or, if it is 0, they stop at 2^62."""
    one_is_enough: bool
    gates: Indices
    """Rows of a kind and two inputs. The kind of a gate that places a vertex is its column."""
    used: Longs
    """One number: how many gates there are."""


Program = Callable[[Tally], int]
"""Runs a dynamic program from its start, and returns the set of whole copies."""


class OutOfGatesError(Exception):
    """The program must start again with more room."""


@inner
def add(tally: Tally, one: int, other: int) -> int:
    """Unite two disjoint sets."""
    if len(tally.gates) == 0:
        if tally.modulus:
            return (one + other) % tally.modulus
        return one + min(other, _TOO_MANY - one)
    if one == NOTHING:
        return other
    return one if other == NOTHING or tally.one_is_enough else _gate(tally, _SUM, one, other)


@inner
def multiply(tally: Tally, one: int, other: int) -> int:
    """Combine each partial copy of one set with each of another."""
    if len(tally.gates) == 0:
        if tally.modulus:
            return one * other % tally.modulus
        return one * other if float(one) * float(other) < _TOO_MANY else _TOO_MANY
    if one <= EMPTY_MAP or other <= EMPTY_MAP:
        return one * other
    return _gate(tally, _PRODUCT, one, other)


@inner
def place(tally: Tally, copies: int, column: int, vertex: int) -> int:
    """Put a vertex of the graph into one column of each partial copy."""
    if len(tally.gates) == 0 or copies == NOTHING:
        return copies
    return _gate(tally, column, copies, vertex)


@inner
def _gate(tally: Tally, kind: int, one: int, other: int) -> int:
    gate: int = tally.used[0]
    if gate == len(tally.gates):
        raise OutOfGatesError
    tally.gates[gate, 0] = kind
    tally.gates[gate, 1] = one
    tally.gates[gate, 2] = other
    tally.used[0] += 1
    return gate


def count(program: Program, at_most: int) -> int:
    """Count exactly. Past 2^62 the program runs again modulo primes, until they pass a bound."""
    if (total := program(_tally())) < _TOO_MANY:
        return total
    total = 0
    known_modulo = 1
    for prime in _PRIMES:
        missing = program(_tally(modulus=prime)) - total
        total += known_modulo * (missing * pow(known_modulo, -1, prime) % prime)
        known_modulo *= prime
        if known_modulo > at_most:
            return total
    raise AssertionError(f"the primes do not reach 10^{math.log10(at_most):.0f}")


def has_copy(program: Program) -> bool:
    """Count until there is one copy."""
    return program(_tally(one_is_enough=True)) != NOTHING


def read_copies(
    program: Program, columns: int, memory: int, one_is_enough: bool = False
) -> Iterator[Indices]:
    """List the copies in blocks of rows, with no more than ``memory`` bytes of gates."""
    most = min(_MOST_GATES, max(2, memory // _BYTES_PER_GATE))
    room = min(most, 1 << 22)  # Pages that no gate reaches cost nothing.
    while True:
        tally = _tally(one_is_enough=one_is_enough, room=room)
        try:
            root = program(tally)
            break
        except OutOfGatesError:
            if room == most:
                raise MemoryLimitError(
                    f"listing needs more than {format_bytes(room * _BYTES_PER_GATE)} for one "
                    f"window; raise the memory limit, or count instead"
                ) from None
            room = min(most, 8 * room)
    reader = _Reader.at(root, int(tally.used[0]), columns)
    while reader.height[0]:
        block = np.empty((1 if one_is_enough else BLOCK_ROWS, columns), INDEX)
        yield block[: _read(tally.gates, reader, block)]


def _tally(modulus: int = 0, one_is_enough: bool = False, room: int = 0) -> Tally:
    return Tally(modulus, one_is_enough, np.empty((room, 3), INDEX), np.full(1, 2, np.int64))


class _Reader(NamedTuple):
    """A depth-first walk over the gates that can stop after any copy."""

    choices: Indices
    """For each input of a sum that is still to be read: that gate, the first of the factors that
    wait behind it, and how many factors and columns were in use."""
    height: Longs
    factors: Indices
    """Rows of a gate and the next factor."""
    copy: Indices

    @classmethod
    def at(cls, root: int, gates: int, columns: int) -> "_Reader":
        choices = np.empty((gates, 4), INDEX)
        choices[0] = root, NONE, 0, 0
        height = np.full(1, root != NOTHING, np.int64)
        return cls(choices, height, np.empty((columns, 2), INDEX), np.empty(columns, INDEX))


@kernel
def _read(gates: Indices, reader: _Reader, block: Indices) -> int:
    """Overwrite the first rows of ``block`` with the next copies, and return how many.

    No gate is empty, so every choice at a sum ends in a copy.
    """
    choices = reader.choices
    factors = reader.factors
    copy = reader.copy
    height = reader.height[0]
    rows = 0
    while height and rows < len(block):
        height -= 1
        gate, waiting = choices[height, 0], choices[height, 1]
        stored, filled = choices[height, 2], choices[height, 3]
        while gate != EMPTY_MAP or waiting != NONE:
            if gate == EMPTY_MAP:
                gate = factors[waiting, 0]
                waiting = factors[waiting, 1]
            kind = gates[gate, 0]
            one = gates[gate, 1]
            other = gates[gate, 2]
            if kind == _SUM:
                choices[height, 0] = one
                choices[height, 1] = waiting
                choices[height, 2] = stored
                choices[height, 3] = filled
                gate = other
                height += 1
            elif kind == _PRODUCT:
                factors[stored, 0] = other
                factors[stored, 1] = waiting
                gate = one
                waiting = stored
                stored += 1
            else:
                copy[filled if kind == NEXT_COLUMN else kind] = other
                gate = one
                filled += 1
        for column, vertex in enumerate(copy):
            block[rows, column] = vertex
        rows += 1
    reader.height[0] = height
    return rows
