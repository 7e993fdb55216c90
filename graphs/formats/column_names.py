"""The names that people give to the columns of an edge list."""

import re

_END_NAMES = (
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("origin", "destination"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
    ("von", "nach"),
)
_LENGTH_NAMES = ("length", "distance", "dist")
_COST_NAMES = ("cost", "weight", *_LENGTH_NAMES)
_ID_ENDING = re.compile(r"(?<=..)(node|vertex)?(id|name|label)?$")


def end_columns(names: list[str]) -> tuple[int, int] | None:
    """Return the two columns whose names say that they hold an edge's ends."""
    plain = [_ID_ENDING.sub("", re.sub(r"[\W_]", "", name[:40].lower())) for name in names]
    for source, target in _END_NAMES:
        if source in plain and target in plain:
            return plain.index(source), plain.index(target)
    return None


def names_both_ends(names: list[str]) -> bool:
    """Tell whether a row is a header beyond reasonable doubt."""
    return end_columns(names) is not None


def cost_columns(names: list[str]) -> list[int]:
    """Return the columns named like a cost, such as ``Length (km)``, the likeliest first."""
    words = [_first_word(name) for name in names]
    return [column for name in _COST_NAMES for column, word in enumerate(words) if word == name]


def is_measurement(name: str) -> bool:
    """Tell whether a column is named like a length, which its owner may not think of as a cost."""
    return _first_word(name) in _LENGTH_NAMES


def _first_word(name: str) -> str:
    return re.split(r"[\W_]", name.lower())[0]
