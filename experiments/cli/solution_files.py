"""The files that ``solve --output`` writes."""

import csv
import io
import logging
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planarlab.experiments.text import json_line, spreadsheet_cell
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.writing import opened_atomically

if TYPE_CHECKING:
    from planarlab.algorithms.solving import Result

_PACE_SUFFIXES = (".sol", ".pace", ".vc")
_LARGEST_SHOWN_WHOLE = 10**11 - 1
"""A spreadsheet shows a longer number rounded, and saves it so."""


def is_json(path: Path) -> bool:
    """Tell whether a file is to hold whole answers."""
    return path.suffix.lower() in (".json", ".jsonl")


def save_answers(answers: Iterable[Mapping[str, Any]], path: Path) -> None:
    """Write a line of JSON for each answer."""
    _write(path, "".join(f"{json_line(answer)}\n" for answer in answers))


def save_solution(result: "Result", path: Path) -> None:
    """Write a line for each vertex or row of one answer, in the style that the suffix asks for."""
    suffix = path.suffix.lower()
    text = io.StringIO()
    plain = csv.writer(text, delimiter=" ", lineterminator="\n")
    if suffix in _PACE_SUFFIXES:
        rows = _rows(result, range(1, result.graph.n + 1))
        text.write(_pace_header(result, len(rows)))
        plain.writerows(rows)
        if any(label != number for number, label in enumerate(result.graph.labels, 1)):
            logging.getLogger("planarlab").warning(
                "%s: PACE numbers the vertices from 1, so the graph's labels are not used", path
            )
    elif suffix == ".csv":
        text.write("\N{BYTE ORDER MARK}")
        csv.writer(text).writerows(map(_cell, row) for row in _rows(result, result.graph.labels))
    else:
        plain.writerows(_rows(result, result.graph.labels))
    _write(path, text.getvalue())


def _rows(result: "Result", names: Sequence[Hashable]) -> list[list[Hashable]]:
    from planarlab.experiments.shapes import colour_classes

    if classes := colour_classes(result):
        return [[names[v], i] for i, members in enumerate(classes, 1) for v in members.tolist()]
    solution = result.answer.solution
    rows = solution if solution.ndim == 2 else solution[:, None]
    return [[names[vertex] for vertex in row] for row in rows.tolist()]


def _pace_header(result: "Result", count: int) -> str:
    """Return the first line: that of 2019 for a vertex cover, and otherwise that of 2025."""
    if result.problem == "vertex-cover":
        return f"s vc {result.graph.n} {count}\n"
    return f"{count}\n" if result.answer.exists else "c there is no solution\n0\n"


def _cell(label: Hashable) -> Any:
    is_kept = isinstance(label, int) and abs(label) <= _LARGEST_SHOWN_WHOLE
    return label if is_kept else spreadsheet_cell(str(label))


def _write(path: Path, text: str) -> None:
    try:
        with opened_atomically(path) as file:
            file.write(text.encode(errors="backslashreplace"))
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
