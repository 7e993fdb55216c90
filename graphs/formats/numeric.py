"""Checked access to a tokenised file, for the formats that number their vertices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, Floats, Indices
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.column_names import cost_columns
from planarlab.graphs.formats.decoding import Source, quoted
from planarlab.graphs.formats.tokens import WHOLE, token_text, tokenise
from planarlab.graphs.graph import MAX_EDGES, MAX_VERTICES

Positions = NDArray[np.integer[Any]]


def wants_costs(source: Source, cost_column: str | None) -> bool:
    """Read ``cost_column`` for a format whose edges have one value, which has no name."""
    if cost_column is None or cost_columns([cost_column]):
        return True
    if cost_column.lower() != "none":
        cause = f"there is no column {quoted(cost_column)}; set cost_column to distance or none"
        raise source.error(None, cause)
    return False


class NumericFile:
    """The lines and tokens of a file, both counted from 0, with errors that point at them."""

    def __init__(self, source: Source, comment_leads: bytes) -> None:
        self.source = source
        self.data = source.data
        if not self.data.isascii():
            self.data = self.data.replace("\N{NO-BREAK SPACE}".encode(), b" ")
        self.tokens = tokenise(self.data, comment_leads)
        self.widths = np.diff(self.tokens.first)
        """The number of tokens on each line."""

    def error(self, line: int | np.integer[Any], cause: str) -> InputError:
        """Build the error for a line."""
        return self.source.error(int(line) + 1, cause)

    def token_error(self, token: int | np.integer[Any], cause: str) -> InputError:
        """Build the error for a token, whose text replaces ``{}`` in the cause."""
        line = np.searchsorted(self.tokens.first, token, side="right") - 1
        return self.error(line, cause.replace("{}", quoted(self.word(token))))

    def word(self, token: int | np.integer[Any]) -> str:
        """Return the text of a token."""
        return token_text(self.data, int(self.tokens.start[token]))

    def line_text(self, line: int | np.integer[Any]) -> str:
        """Return a line that has tokens, fit for a message."""
        start = int(self.tokens.start[self.tokens.first[line]])
        return quoted(self.data[start : start + 200].split(b"\n")[0].decode(errors="replace"))

    def count(self, token: int, what: str) -> int:
        """Read the header's number of ``vertices`` or ``edges``, within the limit."""
        value = self.tokens.value[token]
        limit = MAX_VERTICES if what == "vertices" else MAX_EDGES
        if self.tokens.kind[token] > WHOLE or value < 0:
            raise self.token_error(token, f"the number of {what} must be a whole number, not {{}}")
        if value > limit:
            raise self.token_error(token, f"the header claims {{}} {what}; the limit is {limit:,}")
        return int(value)

    def require_count(self, lines: Positions, promised: int, noun: str, header: int) -> None:
        """Hold the number of some lines to what the line ``header`` says."""
        if len(lines) < promised:
            raise self.error(
                lines[-1] if len(lines) else header,
                f"the file is cut short: it ends after {len(lines)} of the {promised} {noun} that "
                f"line {header + 1} promises",
            )
        if len(lines) > promised:
            cause = f"there are {len(lines)} {noun}, but line {header + 1} promises {promised}"
            raise self.error(lines[promised], cause)

    def fields(self, lines: Positions, width: int, expected: str) -> Positions:
        """Return the first token of each line, all of which must have the given width."""
        if len(bad := lines[self.widths[lines] != width]):
            raise self.error(bad[0], f"expected {expected}, not {self.line_text(bad[0])}")
        return self.tokens.first[lines]

    def first_vertex(self, n: int, *groups: Positions) -> int:
        """Return 0 if these vertex tokens include a 0, and otherwise 1."""
        if not any((self.tokens.value[tokens] == 0).any() for tokens in groups):
            return 1
        for tokens in groups:
            if len(last := np.flatnonzero(self.tokens.value[tokens] == n)):
                raise self.token_error(
                    tokens.flat[last[0]],
                    f"the file names both vertex 0 and vertex {n}, but the header promises only "
                    f"{n} vertices",
                )
        return 0

    def vertices(self, tokens: Positions, n: int, base: int) -> Indices:
        """Read vertex numbers that start at ``base``, and make them start at 0."""
        values = self.tokens.value[tokens]
        if values.size and not base <= values.min() <= values.max() < base + n:
            bad = np.flatnonzero(~((values >= base) & (values < base + n)))[0]
            cause = f"vertex {{}} is outside the header's range, {base} to {base + n - 1}"
            if np.isnan(values.flat[bad]):
                cause = "expected a vertex number, not {}"
            raise self.token_error(tokens.flat[bad], cause)
        if len(inexact := np.flatnonzero(self.tokens.kind[tokens] > WHOLE)):
            raise self.token_error(tokens.flat[inexact[0]], "expected a vertex number, not {}")
        vertices = values.astype(INDEX)
        vertices -= base
        return vertices

    def distinct_vertices(self, tokens: Positions, n: int, base: int, what: str) -> Indices:
        """Read the vertices that are each given one weight or point, as ``what`` says."""
        vertices = self.vertices(tokens, n, base)
        order = np.argsort(vertices, kind="stable")
        if len(repeats := order[1:][np.diff(vertices[order]) == 0]):
            raise self.token_error(tokens[repeats.min()], f"vertex {{}} is given a second {what}")
        return vertices

    def points(self, tokens: Positions, n: int, base: int) -> Floats:
        """Read ``n`` vertices, each followed by its two coordinates."""
        both = np.stack([tokens + 1, tokens + 2], axis=1)
        if len(bad := both[~np.isfinite(self.tokens.value[both])]):
            raise self.token_error(bad[0], "a coordinate must be a finite number, not {}")
        points = np.empty((n, 2))
        points[self.distinct_vertices(tokens, n, base, "point")] = self.tokens.value[both]
        return points

    def costs(self, tokens: Positions) -> Floats:
        """Read edge costs."""
        values = self.tokens.value[tokens]
        if len(bad := np.flatnonzero(~np.isfinite(values))):
            raise self.token_error(tokens[bad[0]], "an edge cost must be a finite number, not {}")
        return values

    def weights(self, tokens: Positions) -> Floats:
        """Read vertex weights."""
        values = self.tokens.value[tokens]
        if len(bad := np.flatnonzero(~np.isfinite(values) | (values < 0))):
            cause = "a vertex weight must be a finite number that is not negative, not {}"
            raise self.token_error(tokens[bad[0]], cause)
        return values

    def note_oddities(self, titles: Positions, base: int) -> None:
        """Give the notices for lines skipped above the header, and for numbering from 0."""
        if len(titles):
            self.source.notice(f"skipped the text above the header: {self.line_text(titles[0])}")
        if base == 0:
            self.source.notice("the vertices are numbered from 0, not from 1")
