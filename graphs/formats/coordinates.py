"""The ``.co`` files of the ninth DIMACS challenge: ``p aux sp co n``, then lines ``v id x y``."""

import os
from pathlib import Path

import numpy as np

from planarlab.graphs.arrays import Floats
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.compression import COMPRESSIONS
from planarlab.graphs.formats.decoding import Source
from planarlab.graphs.formats.numeric import NumericFile


def read_coordinates(graph_file: Source, chosen: str | None, n: int, base: int) -> Floats | None:
    """Read the chosen file or, by default, the ``.co`` file that shares the graph's name."""
    if chosen is not None:
        return None if chosen.lower() == "none" else _read(graph_file.companion(chosen), n, base)
    if (path := _namesake(graph_file)) is None:
        return None
    try:
        points = _read(graph_file.companion(path), n, base)
    except InputError as error:
        raise InputError(f"{error}; to leave this file out, set coordinates to none") from None
    graph_file.notice(f"took the coordinates from {path}")
    return points


def _namesake(graph_file: Source) -> Path | None:
    if graph_file.is_piped:
        return None
    path = Path(graph_file.name)
    stem = Path(path.stem).stem if path.suffix.lower() in COMPRESSIONS else path.stem
    candidates = (path.with_name(f"{stem}.co{suffix}") for suffix in ("", *COMPRESSIONS))
    return next((each for each in candidates if each != path and os.path.isfile(each)), None)


def _read(source: Source, n: int, base: int) -> Floats:
    file = NumericFile(source, b"cC%#")
    lines = np.flatnonzero(file.widths)
    if len(lines) == 0:
        raise source.error(None, "the file is empty")
    header = int(lines[0])
    expected = "'p aux sp co VERTICES'"
    token = int(file.fields(lines[:1], 5, expected)[0])
    if [file.word(token + place).lower() for place in range(4)] != ["p", "aux", "sp", "co"]:
        raise file.error(header, f"expected {expected}, not {file.line_text(header)}")
    if (count := file.count(token + 4, "vertices")) != n:
        raise file.error(header, f"these are {count} points, but the graph has {n} vertices")
    file.require_count(lines[1:], n, "points", header)
    return file.points(file.fields(lines[1:], 4, "'v VERTEX X Y'") + 1, n, base)
