"""Several folders of results, set side by side as one."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from planarlab.experiments.analysis.samples import grouped
from planarlab.experiments.results.loading import Results
from planarlab.experiments.results.store import Record


def together(named: dict[str, Results]) -> Results:
    """Make one set of results, with the plots that any folder asks for and the caveats of all."""
    first, *others = named.values()
    if not others:
        return first
    caveats = [f"{name}: {caveat}" for name, each in named.items() for caveat in each.caveats]
    caveats += filter(None, [machine_caveat(named)])
    manifest: dict[str, Any] = {"plots": {}, "provenance": {}, "config": ""}
    for name, results in named.items():
        own = results.manifest or {}
        manifest["plots"] = own.get("plots", {}) | manifest["plots"]
        manifest["provenance"] |= {f"{name}: {k}": v for k, v in own.get("provenance", {}).items()}
        manifest["config"] += f"# {name}\n{own['config']}\n" if own.get("config") else ""
    return Results(first.folder, ", ".join(named), side_by_side(named), manifest, caveats)


def side_by_side(named: dict[str, Results]) -> list[Record]:
    """Put each folder's name before its variants, and keep their own as ``namesake``.

    An experiment that several folders have stays one. The others meet problem by problem.
    """
    folders_with = Counter(
        key for results in named.values() for key in grouped(results.rows, "experiment", "problem")
    )
    shared = [key for key, folders in folders_with.items() if folders > 1]
    names = Counter(name for name, _ in shared)
    titles = {key: key[0] if names[key[0]] == 1 else ", ".join(key) for key in shared}
    rows: list[Record] = []
    for folder, results in named.items():
        placed = [
            row | {"section": titles.get((row["experiment"], row["problem"]), row["problem"])}
            for row in results.rows
        ]
        for part in grouped(placed, "section", "question", "variant").values():
            rows += _renamed(part, folder)
    return rows


def _renamed(rows: Sequence[Record], folder: str) -> list[Record]:
    """Rename one variant's runs. Experiments that mean different things by its name stay apart."""
    experiments = grouped(rows, "experiment").values()
    ambiguous = len({(part[0]["algorithm"], repr(part[0]["params"])) for part in experiments}) > 1
    distinct: dict[tuple[str, str], Record] = {}
    for row in rows:
        name = f"{row['variant']} in {row['experiment']}" if ambiguous else row["variant"]
        distinct[row["id"], name] = row | {
            "experiment": row["section"],
            "id": f"{folder}: {row['id']}",
            "variant": f"{folder}: {name}",
            "namesake": name,
            "folder": folder,
            "own_experiment": row["experiment"],
        }
    return list(distinct.values())


def machine_caveat(named: dict[str, Results]) -> str | None:
    """Warn if the folders' times come from different processors."""
    processors = {
        name: processor
        for name, results in named.items()
        if (processor := (results.manifest or {}).get("provenance", {}).get("processor"))
    }
    if len(set(processors.values())) < 2:
        return None
    listed = "; ".join(f"{name}: {processor}" for name, processor in processors.items())
    return f"The times come from different machines ({listed})."
