"""The colour, marker and dashes by which a reader knows an algorithm in every figure."""

import itertools
import zlib
from collections import Counter
from collections.abc import Sequence
from typing import Any

from planarlab.experiments.analysis.samples import grouped
from planarlab.experiments.plots.style import MARKERS, PALETTE, distinct_colours
from planarlab.experiments.results.frames import SELECTION
from planarlab.experiments.results.loading import Results, read_folders
from planarlab.experiments.results.store import RUNS, Record

Look = dict[str, Any]
"""Keyword arguments for a matplotlib line."""

# A place in the palette, and a marker. There are more algorithms than colours that everyone can
# tell apart. So no two have the same pair, and two for one problem have nothing in common.
BUILT_IN = {
    "baker": (0, "o"),
    "exact": (1, "s"),
    "greedy": (2, "^"),
    "milp": (3, "D"),
    "lipton-tarjan": (4, "v"),
    "chiba": (5, "P"),
    "certified": (6, "X"),
    "chils": (7, "<"),
    "learn-and-reduce": (8, ">"),
    "networkx": (9, "p"),
    "networkx-random": (10, "*"),
    "fundamental-cycle": (0, "s"),
    "bfs-level": (1, "^"),
    "metis": (2, "D"),
    "kahip": (3, "o"),
    "nested-dissection": (5, "o"),
    "frederickson": (7, "v"),
    "dijkstra": (1, "o"),
    "hierarchy": (0, "^"),
    "routingkit": (2, "s"),
    "scipy": (4, "D"),
    "eppstein": (2, "o"),
    "auto": (0, "D"),
    "backtracking": (1, "v"),
    "igraph": (3, "^"),
    "breadth-first": (5, "s"),
    "branch-and-bound": (4, "s"),
    "vertex-face-search": (0, "v"),
    "dual-search": (1, "D"),
    "pivot-bounding": (6, "s"),
    "bidirectional-search": (5, "^"),
    "left-right": (6, "o"),
    "c-planarity": (4, "^"),
}

_FILLS = ("full", "none", "left", "right", "bottom", "top")
_SIZES = (5.0, 7.5, 3.5, 9.5)
_DASHES = ("-", (0, (5, 1.5)), (0, (4, 1.2, 1, 1.2)), (0, (2.2, 1.2)), (0, (4, 1, 1, 1, 1, 1)))


class Looks:
    """An algorithm has a colour and a marker. Fill and dashes, then size, tell its variants apart.

    Give it all runs, before any filter, so that leaving some out changes no other's look.
    """

    def __init__(self, rows: Sequence[Record]) -> None:
        self._own = _colours_and_markers(sorted(grouped(rows, "algorithm")))
        self._ranks: dict[tuple[str, ...], int] = {}
        for key in ("variant", "label"):
            for rivals in grouped(rows, "experiment", "question", "algorithm").values():
                self._rank(key, rivals)

    def of(self, rows: Sequence[Record], key: str) -> dict[str, Look]:
        """Return the look of each series, which is the runs that agree in the column ``key``."""
        looks = {}
        taken: set[tuple[str, int]] = set()
        for name, part in grouped(rows, key).items():
            algorithm = part[0]["algorithm"]
            column = "variant" if name == part[0]["variant"] and key != "label" else "label"
            rank = self._ranks.get((column, algorithm, part[0][column]), 0)
            rank = 0 if len(grouped(part, column)) > 1 else rank
            while (algorithm, rank) in taken:
                rank += 1
            taken.add((algorithm, rank))
            looks[name] = _look(*self._own[algorithm], rank)
        return looks

    def _rank(self, key: str, rivals: Sequence[Record]) -> None:
        """Number one algorithm's variants. Those met in an earlier experiment keep their number."""
        names = [(key, *pair) for pair in grouped(rivals, "algorithm", key)]
        taken = {self._ranks.get(name) for name in names}
        free = (rank for rank in itertools.count() if rank not in taken)
        self._ranks |= {name: next(free) for name in names if name not in self._ranks}


def looks_for(results: Results) -> Looks:
    """Return the looks that runs have in their folder, even if a DataFrame holds only some."""
    folder = results.folder
    is_part = any(SELECTION in caveat for caveat in results.caveats)
    is_of_one_folder = not any("namesake" in row for row in results.rows)
    if is_part and is_of_one_folder and folder and (folder / RUNS).exists():
        return Looks([*read_folders([folder])[0].rows, *results.rows])
    return Looks(results.rows)


def looks_in_turn(names: Sequence[str]) -> dict[str, Look]:
    """Give looks to series that are no algorithms, such as families of instances."""
    colours = distinct_colours(len(names))
    return {
        name: _look(colours[i], MARKERS[i % len(MARKERS)], i // len(MARKERS))
        for i, name in enumerate(names)
    }


def points_only(look: Look) -> Look:
    """Return the look without its line."""
    return look | {"linestyle": ""}


def _look(colour: str, marker: str, rank: int) -> Look:
    return {
        "color": colour,
        "marker": marker,
        "fillstyle": _FILLS[rank % len(_FILLS)],
        "markerfacecoloralt": "white",
        "markeredgewidth": 0.8,
        "markersize": _SIZES[(rank // len(_FILLS)) % len(_SIZES)],
        "linestyle": _DASHES[rank % len(_DASHES)],
    }


def _colours_and_markers(names: Sequence[str]) -> dict[str, tuple[str, str]]:
    """Let a plug-in's name choose, so that it looks the same in any folder where that is free."""
    own = {
        name: (PALETTE[BUILT_IN[name][0]], BUILT_IN[name][1]) for name in names if name in BUILT_IN
    }
    further = distinct_colours(len(names))[len(PALETTE) :]
    for name in (name for name in names if name not in BUILT_IN):
        turn = zlib.crc32(name.encode(errors="replace"))
        colours = Counter(colour for colour, _ in own.values())
        markers = Counter(marker for _, marker in own.values())
        own[name] = (
            min([*_turned(PALETTE, turn), *further], key=colours.__getitem__),
            min(_turned(MARKERS, turn), key=markers.__getitem__),
        )
    return own


def _turned(items: Sequence[str], turn: int) -> list[str]:
    start = turn % len(items)
    return [*items[start:], *items[:start]]
