"""Text files that name vertices of a graph: pairs, and the rows of an embedding."""

import difflib
import itertools
import re
import unicodedata
from collections.abc import Hashable, Iterator, Sequence

from planarlab.graphs.conversion import with_rotation
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.column_names import end_columns
from planarlab.graphs.formats.decoding import Source, quoted
from planarlab.graphs.formats.options import DELIMITERS
from planarlab.graphs.formats.rows import Row, Table
from planarlab.graphs.graph import Graph

_MOST_TITLE_ROWS = 20
_MOST_LABELS_TO_SUGGEST_FROM = 20_000
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")


class VertexFile:
    """A delimited text whose fields are labels, typed exactly as the graph's own file has them."""

    def __init__(
        self,
        path: str,
        graph: Graph,
        *,
        encoding: str | None = None,
        delimiter: str | None = None,
        comments: bool | None = None,
        skip_rows: int = 0,
    ) -> None:
        self.graph = graph
        self.source = Source(path, encoding)
        self.table = Table(self.source, DELIMITERS.get(delimiter or ""), skip_rows, comments)
        self.written_as: dict[str, list[Hashable]] = {}
        if not isinstance(graph.labels, range):
            for label in graph.labels:
                self.written_as.setdefault(_composed(str(label)), []).append(label)

    def pairs(self) -> list[tuple[Hashable, Hashable]]:
        """Read two vertices from each row, in the columns that a header names if there is one."""
        rows = self.table.rows(self.table.first_line)
        top = list(itertools.islice(rows, _MOST_TITLE_ROWS))
        skipped, (source, target), width = self._find_header(top)
        pairs = []
        for row in itertools.chain(top[skipped:], rows):
            if not max(source, target) < len(row.fields) <= width:
                shown = quoted(self.table.delimiter.join(row.fields))
                raise self.source.error(row.line, f"expected a pair of vertices, not {shown}")
            pairs.append((self._label(row, source), self._label(row, target)))
        if not pairs:
            self.source.notice("the file holds no pairs")
        self.source.give_notices()
        return pairs

    def embedded_graph(self) -> Graph:
        """Read a vertex and then its neighbours, clockwise, from each row, and embed the graph."""
        rotation: dict[Hashable, list[Hashable]] = {}
        for row in self.table.rows(self.table.first_line):
            if not self._matches(row.fields[0]):
                row.fields[0] = row.fields[0].removesuffix(":")
            vertex, *neighbours = self._labels(row)
            if vertex in rotation:
                raise self.source.error(row.line, f"vertex {vertex!r} has a row already")
            rotation[vertex] = neighbours
        self.source.give_notices()
        try:
            return with_rotation(self.graph, rotation)
        except InputError as error:
            raise self.source.error(None, self._difference(rotation) or str(error)) from None

    def _difference(self, rotation: dict[Hashable, list[Hashable]]) -> str | None:
        """Name a vertex whose row does not hold exactly its neighbours."""
        first, head = self.graph.adjacency
        for vertex, label in enumerate(self.graph.labels):
            own = head[first[vertex] : first[vertex + 1]]
            given = rotation.get(label, [])
            if len(given) != len(own) or set(given) != set(self.graph.label(own)):
                return (
                    f"the row of vertex {label!r} must list each of its {len(own)} neighbours once"
                )
        return None

    def _find_header(self, top: Sequence[Row]) -> tuple[int, tuple[int, int], int]:
        """Return how many rows are not pairs, the two columns, and the most fields in a row."""
        for place, row in enumerate(top):
            names = [field.lower() for field in row.fields]
            columns = end_columns(names) or ((0, 1) if names[:2] == ["u", "v"] else None)
            if columns and not all(self._matches(row.fields[column]) for column in columns):
                if place:
                    self.source.notice(f"skipped the text above line {row.line}")
                return place + 1, columns, len(names)
            if any(map(self._matches, row.fields[:2])):
                break
        return 0, (0, 1), 2

    def _labels(self, row: Row) -> Iterator[Hashable]:
        return (self._label(row, column) for column in range(len(row.fields)))

    def _label(self, row: Row, column: int) -> Hashable:
        text = row.fields[column]
        matches = self._matches(text)
        if len(matches) == 1:
            return matches[0]
        if matches:
            raise self.source.error(row.line, f"{quoted(text)} may be any of the labels {matches}")
        raise self.source.error(
            row.line, f"the graph has no vertex {quoted(text)}{self._hint(text)}"
        )

    def _matches(self, text: str) -> list[Hashable]:
        if isinstance(labels := self.graph.labels, range):
            return [int(text)] if _INTEGER.fullmatch(text) and int(text) in labels else []
        alike = self.written_as.get(_composed(text), [])
        return [label for label in alike if str(label) == text] or alike

    def _hint(self, text: str) -> str:
        labels = self.graph.labels
        if isinstance(labels, range) and labels:
            return f"; its vertices run from {labels[0]} to {labels[-1]}"
        few = self.written_as if len(labels) <= _MOST_LABELS_TO_SUGGEST_FROM else ()
        nearest = difflib.get_close_matches(text, few, n=1)
        return f". Did you mean {quoted(nearest[0])}?" if nearest else ""


def _composed(text: str) -> str:
    """Spell accents one way, since systems differ in that and nobody can see which is used."""
    return unicodedata.normalize("NFC", text)
