"""Which plots ``--only`` asks for."""

from collections.abc import Sequence
from fnmatch import fnmatchcase

from planarlab.experiments.plots.style import Plot
from planarlab.graphs.errors import InputError


def chosen_patterns(words: str | Sequence[str] | None) -> list[str]:
    """Read names, kinds and globs, which come one by one or joined by commas."""
    if words is None:
        return []
    words = words if isinstance(words, list | tuple) else [str(words)]
    return [part.strip().lower() for word in words for part in str(word).split(",")]


def kinds_of(name: str) -> tuple[str, ...]:
    """Return the kinds of a plot: ``profile-time`` is also a ``profile``."""
    parts = name.split("-")
    return tuple("-".join(parts[:end]) for end in range(1, len(parts) + 1))


def matches(plot: Plot, pattern: str) -> bool:
    """Whether a pattern fits the name of a plot or one of its kinds."""
    return any(fnmatchcase(word, pattern) for word in (plot.name, *plot.kinds))


def require_matches(plots: Sequence[Plot], patterns: Sequence[str]) -> None:
    """Refuse a pattern that fits no plot, and list those that there are."""
    for pattern in patterns:
        if not any(matches(plot, pattern) for plot in plots):
            kinds = ", ".join(dict.fromkeys(plot.kinds[0] for plot in plots))
            names = "".join(f"\n  {plot.name}" for plot in plots)
            there = f"The kinds are {kinds}, and the plots:{names}" if plots else "There are none."
            unasked = "scatter" in pattern and not any(matches(each, "scatter") for each in plots)
            hint = " A scatter is drawn only for two named algorithms." if unasked else ""
            raise InputError(f"no plot matches {pattern!r}.{hint} {there}")
