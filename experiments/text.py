"""Values written for people and for other programs. Users' text stays text in all of them."""

import hashlib
import json
import math
import os
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from planarlab.graphs.runtime.system import usable_stem

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
# What a spreadsheet would run as a formula, or rewrite as a number, date or truth value.
_NOT_KEPT = re.compile(r"\s*[=+\-@]|[\t\r']|[\d.,][\d\s.,:/%eE+-]*$|(?i:true|false)$")


def plain(value: Any) -> Any:
    """Convert to what strict JSON can hold; NaN and the infinities become None."""
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return plain(value.tolist()) if hasattr(value, "tolist") else str(value)


def json_line(value: Any) -> str:
    """Write one line of strict JSON, without the line break."""
    return json.dumps(plain(value))


def content_id(prefix: str, *content: Any) -> str:
    """Name some content by its hash. The prefix keeps a spreadsheet from seeing a number."""
    return prefix + hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def printable(text: str) -> str:
    """Spell out control characters, which a terminal would obey. Line breaks stay."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def spreadsheet_cell(value: Any) -> Any:
    """Put an apostrophe before text that a spreadsheet would not keep as it is."""
    return f"'{value}" if isinstance(value, str) and _NOT_KEPT.match(value) else value


def file_stem(name: str) -> str:
    """Reduce a name to a safe part of a file name."""
    stem = re.sub(r"[\W_]+", "-", unicodedata.normalize("NFC", name).lower())[:48]
    # File systems count bytes, and a plot's name holds two stems.
    return usable_stem(stem.encode()[:96].decode(errors="ignore").strip("-") or "experiment")


def relative_path(path: str | Path, folder: str | Path) -> str:
    """Write a path as seen from a folder, so that it tells nothing of the machine."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # On another drive.
        return Path(path).as_posix()


def listed(items: Sequence[str], most: int = 6) -> str:
    """Write ``a, b and c``, with a count in place of all but the first few."""
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def format_params(params: Mapping[str, Any]) -> str:
    """Write parameters as the command line takes them."""
    return " ".join(f"{name}={format_value(value)}" for name, value in params.items())


def format_value(value: Any) -> str:
    """Write a value as a config has it."""
    return str(value).lower() if isinstance(value, bool) else str(value)


def format_edges(rows: Iterable[Sequence[object]]) -> str:
    """Write edges as ``a-b`` and longer rows of vertices as ``(a, b, c)``, on one line."""
    return ", ".join(
        f"{row[0]}-{row[1]}" if len(row) == 2 else f"({', '.join(map(str, row))})" for row in rows
    )


def format_number(value: float | None) -> str:
    """Write a whole number in full, any other to ten digits, and infinity or None as ``none``."""
    if value is None or math.isinf(value):
        return "none"
    return f"{int(value):,}" if value == int(value) else f"{value:,.10g}"


def format_seconds(seconds: float) -> str:
    """Write a time to three digits, with its unit."""
    if seconds < 0.0009995:
        return f"{seconds * 1e3:.2f} ms"
    if seconds < 0.9995:
        return f"{seconds * 1e3:.3g} ms"
    return f"{seconds:.3g} s" if seconds < 999.5 else f"{seconds:.0f} s"


def counted(number: int, noun: str) -> str:
    """Write ``1 run`` or ``2 runs``."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
