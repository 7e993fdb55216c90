"""Splitting a numeric file into lines and numbers, in one compiled pass over its bytes."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, Floats, Indices
from planarlab.graphs.jit import inner, kernel

Bytes = NDArray[np.uint8]

# The kinds of token, from the strictest to the loosest.
INTEGER = 0  # written as Python would write it, in at most 15 digits
WHOLE = 1  # any other run of digits, with or without a sign
REAL = 2
LETTER = 3
WORD = 4

_NEWLINE, _SPACE, _PLUS, _MINUS, _POINT, _ZERO, _NINE = b"\n +-.09"
_LOWER_A, _LOWER_E, _LOWER_Z = b"aez"
LOWER_CASE = 0x20
"""The bit that turns an ASCII letter into lower case."""
# A mantissa and a power of ten this small are exact, so their quotient is rounded correctly.
_EXACT_MANTISSA = 10**15
_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])
_TOKEN = re.compile(rb"[^\0- ]*")


class Tokens(NamedTuple):
    """The tokens of line ``i``, counted from 0, are ``first[i]:first[i + 1]``."""

    first: Indices
    lead: Bytes
    """Each line's first visible byte, or 0 if it is blank. A comment has a lead but no tokens."""
    start: Indices
    """Where each token begins in the file."""
    kind: Bytes
    value: Floats
    """NaN for a token that is not a number."""


def tokenise(data: bytes, comment_leads: bytes) -> Tokens:
    """Split at blanks and line ends. What follows the last line end counts as a line."""
    is_comment = np.zeros(256, np.bool_)
    is_comment[list(comment_leads)] = True
    tokens = _scan(np.frombuffer(data, np.uint8), is_comment)
    inexact = np.flatnonzero(np.isinf(tokens.value))
    if len(inexact):
        ends = _token_ends(np.frombuffer(data, np.uint8), tokens.start[inexact])
        spans = zip(tokens.start[inexact].tolist(), ends.tolist(), strict=True)
        tokens.value[inexact] = [float(data[start:end]) for start, end in spans]
    return tokens


def token_text(data: bytes, start: int) -> str:
    """Return the token that begins at a position."""
    match = _TOKEN.match(data, start)
    return match[0].decode(errors="replace") if match else ""


@kernel
def _scan(data: Bytes, is_comment: NDArray[np.bool_]) -> Tokens:
    size = len(data)
    lines = 1
    words = 1
    for position in range(size):
        lines += data[position] == _NEWLINE
    for position in range(size - 1):
        words += (data[position] <= _SPACE) & (data[position + 1] > _SPACE)
    first = np.zeros(lines + 1, INDEX)
    lead = np.zeros(lines, np.uint8)
    start = np.empty(words, INDEX)
    kind = np.empty(words, np.uint8)
    value = np.empty(words)
    position = line = count = 0
    while position < size:
        byte = data[position]
        if byte <= _SPACE:
            if byte == _NEWLINE:
                line += 1
                first[line] = count
            position += 1
            continue
        if lead[line] == 0:
            lead[line] = byte
        if is_comment[lead[line]]:
            position += 1
            continue
        start[count] = position
        position, kind[count], value[count] = _read_token(data, position)
        count += 1
    first[lines] = count
    return Tokens(first, lead, start[:count], kind[:count], value[:count])


@inner
def _read_token(data: Bytes, start: int) -> tuple[int, int, float]:
    """Return the token's end, kind and value; infinity stands for a number too long to convert."""
    negative = data[start] == _MINUS
    begin = start + 1 if negative or data[start] == _PLUS else start
    end, mantissa = _read_digits(data, begin, 0)
    digits = end - begin
    power = 0
    kind = WHOLE
    if 0 < digits <= 15 and data[start] != _PLUS and (data[begin] != _ZERO or end == start + 1):
        kind = INTEGER
    if _byte(data, end) == _POINT:
        point = end + 1
        end, mantissa = _read_digits(data, point, mantissa)
        digits = digits + end - point
        power = point - end
        kind = REAL
    if (_byte(data, end) | LOWER_CASE) == _LOWER_E:
        sign = _byte(data, end + 1)
        begin = end + 2 if sign in (_PLUS, _MINUS) else end + 1
        after, exponent = _read_digits(data, begin, 0)
        if after > begin:
            end = after
            power += -exponent if sign == _MINUS else exponent
            kind = REAL
    if digits == 0 or _byte(data, end) > _SPACE:
        end = _token_end(data, start)
        is_letter = end == start + 1 and _LOWER_A <= (_byte(data, start) | LOWER_CASE) <= _LOWER_Z
        return end, LETTER if is_letter else WORD, np.nan
    if mantissa >= _EXACT_MANTISSA or abs(power) >= len(_POWERS_OF_TEN):
        return end, kind, np.inf
    value = float(-mantissa if negative else mantissa)
    if power < 0:
        value /= _POWERS_OF_TEN[-power]
    elif power > 0:
        value *= _POWERS_OF_TEN[power]
    return end, kind, value


@inner
def _read_digits(data: Bytes, position: int, number: int) -> tuple[int, int]:
    """Append a run of digits to ``number``, which stops growing before it can overflow."""
    byte = _byte(data, position)
    while _ZERO <= byte <= _NINE:
        if number < _EXACT_MANTISSA:
            number = 10 * number + byte - _ZERO
        position += 1
        byte = _byte(data, position)
    return position, number


@inner
def _byte(data: Bytes, position: int) -> int:
    return int(data[position]) if position < len(data) else 0


@inner
def _token_end(data: Bytes, position: int) -> int:
    while _byte(data, position) > _SPACE:
        position += 1
    return position


@kernel
def _token_ends(data: Bytes, starts: Indices) -> Indices:
    ends = np.empty(len(starts), INDEX)
    for token in range(len(starts)):
        ends[token] = _token_end(data, int(starts[token]))
    return ends
