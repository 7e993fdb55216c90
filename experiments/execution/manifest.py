"""What a results folder keeps of its config: ``plan.json`` and ``config.resolved.yaml``."""

import datetime
from pathlib import Path
from typing import Any

import yaml

from planarlab.experiments.config.instances import FromFile, portable
from planarlab.experiments.config.runs import Plan
from planarlab.experiments.results.provenance import provenance
from planarlab.experiments.text import relative_path


def make_manifest(plan: Plan, earlier: dict[str, Any] | None, ran: bool) -> dict[str, Any]:
    """Describe a plan, so that tables, plots and the report need no config."""
    history = earlier.get("history", []) if earlier else []
    if earlier and not ran:
        current = earlier["provenance"]
    else:
        started = datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds")
        current = provenance() | {"started": started}
        history = [*history, earlier["provenance"]] if earlier else []
    current.pop("overrides", None)
    if plan.overrides:
        current = current | {"overrides": " ".join(plan.overrides)}
    limits = {run.experiment: run.limits for run in plan.runs}
    return {
        "name": plan.name,
        "config": plan.config_text,
        "provenance": current,
        "history": history,
        "limits": {name: each.model_dump() for name, each in limits.items()},
        "plots": {
            name: [entry.model_dump(exclude_defaults=True) for entry in entries]
            for name, entries in plan.plots.items()
        },
        "drawings": [run.names() for run in plan.drawings],
        "references": earlier.get("references", {}) if earlier and not ran else {},
        "rows": [run.names() for run in plan.runs],
    }


def way_to_graphs(plan: Plan, earlier: dict[str, Any] | None, folder: Path) -> dict[str, str]:
    """Say where the paths of records lead from, in a folder whose runs can be verified."""
    known = {key: value for key, value in (earlier or {}).items() if key == "config_folder"}
    for run in plan.runs:
        if (known or run.keep.kinds) and isinstance(source := run.instance.source, FromFile):
            return {"config_folder": relative_path(source.folder, folder.resolve())}
    return known


def resolved_text(plan: Plan, folder: Path) -> str:
    """Write the resolved config for a results folder, with paths that lead from there."""
    home = folder.resolve()

    def moved(entry: dict[str, Any]) -> dict[str, Any]:
        files = [relative_path(path, home) for path in entry.get("files", ())]
        return portable(entry, home) | ({"files": files} if files else {})

    experiments = [
        each | {"instances": list(map(moved, each["instances"]))}
        for each in plan.resolved["experiments"]
    ]
    content = {**plan.resolved, "experiments": experiments}
    if plan.plugin_folder is not None:
        content["plugin_folder"] = relative_path(plan.plugin_folder, home)
    return yaml.safe_dump(content, sort_keys=False, allow_unicode=True, default_flow_style=None)
