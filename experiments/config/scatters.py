"""A config's plot of one algorithm against another: ``{x: seconds of A, y: seconds of B}``."""

from planarlab.experiments.config.sections import PlotEntry
from planarlab.graphs.errors import InputError

_OF = " of "


def require_plain_scatter(entry: PlotEntry) -> None:
    """Refuse the keys that a scatter would ignore."""
    for key in ("hue", "facet", "lines"):
        if getattr(entry, key) != PlotEntry.model_fields[key].default:
            raise InputError(f"a scatter of two algorithms takes no {key!r}")


def scatter_axes(x: str, y: str) -> tuple[str, tuple[str, str]] | None:
    """Return the column and the two algorithms, or None if the axes are ordinary columns."""
    (column, _, first), (other, _, second) = x.partition(_OF), y.partition(_OF)
    if not first and not second:
        return None
    if (column != other or not first or not second) and ("." in column or "." in other):
        return None  # A detail or a phase may have the word in its name.
    if column != other or not first or not second:
        raise InputError(
            f"a scatter needs one column on both axes, as in 'seconds of greedy' and "
            f"'seconds of exact', not {x!r} and {y!r}"
        )
    if first == second:
        raise InputError(f"a scatter needs two algorithms, but both are {first!r}")
    return column, (first, second)
