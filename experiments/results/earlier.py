"""Folders from release 0.1.0, which gave some runs other ids.

It told plug-ins apart by less, and ran them all in one process, where two modules of one name
were taken for each other. It also gave every repeat of a randomised built-in the same seed.
"""

import posixpath
from collections.abc import Iterable

from planarlab.experiments.results.store import Record


def is_earlier(record: Record) -> bool:
    """Whether release 0.1.0 wrote a record."""
    return "processor" not in record


def functions_in(record: Record) -> list[str]:
    """List the users' functions that made a record's graph or its answer."""
    names = (record.get("source", {}).get("generator", ""), record.get("algorithm", ""))
    return [name for name in names if ":" in name]


def could_have_collided(records: Iterable[Record]) -> set[str]:
    """Name the functions whose earlier records may be the work of another one's modules."""
    names = {name for record in records if is_earlier(record) for name in functions_in(record)}
    folders = {posixpath.normpath(posixpath.dirname(name.rpartition(":")[0])) for name in names}
    return names if len(folders) > 1 else set()


def mistakable(shown: Iterable[Record], stored: Iterable[Record]) -> list[str]:
    """Name the plug-ins whose rows in a table may show what another one did."""
    doubtful = could_have_collided(stored)
    names: dict[str, None] = {}
    labels: dict[tuple[str, str], str] = {}
    for row in filter(is_earlier, shown):
        if functions := functions_in(row):
            label = row.get("label", "")
            sharer = labels.setdefault((row["id"], row.get("experiment", "")), label)
            names |= dict.fromkeys(name for name in functions if name in doubtful)
            names |= dict.fromkeys((sharer, label) if sharer != label else ())
    return list(names)
