"""One question or benchmark, from its runs to its folder under results/."""

import datetime
import shutil
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from planarlab.experiments import run_experiment
from planarlab.experiments.results.provenance import provenance
from planarlab.experiments.results.store import read_records

ROOT = Path(__file__).resolve().parent.parent

Table = Callable[[pd.DataFrame], pd.DataFrame]
"""Turns an item's runs into cells of text."""

_KEPT = (
    *("experiment", "problem", "family", "n", "seed", "generator.p", "algorithm", "label"),
    *("params.k", "params.piece_size", "params.pattern", "params.seconds", "repeat", "status"),
    *("value", "bound", "optimal", "guarantee", "ratio", "reference_kind", "seconds", "limit"),
    *("peak_memory", "details.bytes", "details.intervals", "details.chosen"),
    *("details.query_seconds", "details.pivots", "params.work", "params.length"),
)
_FAULTS = ("invalid", "error")


@dataclass(frozen=True)
class Item:
    """Its folder holds ``runs.csv``, ``machine.csv``, the tables as CSV, and the figures."""

    part: str
    name: str
    tables: Mapping[str, Table]
    figures: Mapping[str, str] = field(default_factory=dict)
    """The published name of each figure, and the harness's name for it."""
    script: Callable[[], pd.DataFrame] | None = None
    """Takes the measurements, if they are not those of a config."""
    jobs: int = 1
    """The runs of a config that are done at once. Two need to have one thread each."""

    @property
    def folder(self) -> Path:
        """Where it is published."""
        return ROOT / "results" / self.part / self.name

    @property
    def config(self) -> Path:
        """What is run, unless there is a script."""
        return ROOT / "configs" / self.part / f"{self.name}.yaml"

    def measure(self) -> None:
        """Run everything anew, and overwrite the runs, the figures and the machine."""
        start = time.perf_counter()
        self.folder.mkdir(parents=True, exist_ok=True)
        runs = self.script() if self.script else self._run_config()
        runs.to_csv(self.folder / "runs.csv", index=False, float_format="%.12g")
        machine = {key: text for key, text in provenance().items() if key not in ("host", "commit")}
        machine["date"] = datetime.date.today().isoformat()
        machine["wall time"] = f"{time.perf_counter() - start:.0f} s"
        pd.Series(machine).to_csv(self.folder / "machine.csv", header=False)

    def make_tables(self) -> dict[str, pd.DataFrame]:
        """Compute the tables from the published runs."""
        runs = pd.read_csv(self.folder / "runs.csv", dtype={"params.piece_size": str})
        return {name: make(runs) for name, make in self.tables.items()}

    def write_tables(self) -> None:
        """Overwrite the published tables."""
        for name, table in self.make_tables().items():
            table.to_csv(self.folder / f"{name}.csv", index=False)

    def _run_config(self) -> pd.DataFrame:
        out = ROOT / "results" / "raw" / self.part / self.name
        shutil.rmtree(out, ignore_errors=True)  # Bounds of earlier runs would enter the ratios.
        runs = run_experiment(self.config, out, jobs=self.jobs)
        missing_peer = runs["message"].astype(str).str.contains("peers extra")
        if (runs["status"].isin(_FAULTS) | runs["flag"].notna() | missing_peer).any():
            raise SystemExit(
                f"a run failed, is flagged or lacks its peer; see {out / 'report.html'}"
            )
        for name, source in self.figures.items():
            shutil.copyfile(out / f"{source}.png", self.folder / f"{name}.png")
        stored = read_records(out)
        limits = runs["id"].map(lambda run: stored[run]["limits"]["seconds"])
        runs["limit"] = limits.where(runs["status"] == "timeout")
        runs["family"] = runs["family"].str.split().str[0]
        runs["seconds"] = runs["seconds"].round(6)
        runs["ratio"] = runs["ratio"].round(6)
        return runs.reindex(columns=list(_KEPT)).dropna(axis="columns", how="all")
