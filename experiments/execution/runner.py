"""Carry out the runs of a plan that its folder does not hold yet."""

import contextlib
import logging
import threading
from collections import defaultdict
from collections.abc import Callable, Collection
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planarlab.experiments.config.runs import Plan
from planarlab.experiments.evidence.archive import Archive
from planarlab.experiments.execution import resuming
from planarlab.experiments.execution.manifest import make_manifest, resolved_text, way_to_graphs
from planarlab.experiments.execution.pool import LocalPool
from planarlab.experiments.execution.reference_cap import Cap
from planarlab.experiments.execution.references import left_out, open_searches
from planarlab.experiments.execution.resuming import OUTDATED, is_retried
from planarlab.experiments.results import store
from planarlab.experiments.results.ratios import assess, rivalry
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import content_id
from planarlab.graphs.errors import InputError

if TYPE_CHECKING:
    from planarlab.experiments.execution.cluster import Cluster

logger = logging.getLogger("planarlab")


class Observer:
    """Is told how an experiment goes, possibly from several threads. This one ignores it."""

    def begin(self, pending: int, stored: int) -> None:
        """``pending`` runs are about to be done, and ``stored`` others were found done."""

    def searching(self, pending: int, algorithms: Collection[str]) -> None:
        """``pending`` searches for a reference value are about to be done."""

    def activity(self, description: str) -> None:
        """A worker takes up something that may last."""

    def finished(self, record: Record) -> None:
        """A run or a search was stored."""


def execute(
    plan: Plan,
    folder: Path,
    *,
    jobs: int = 1,
    scheduler: str | None = None,
    retry: Collection[str] = (),
    fail_fast: bool = False,
    observer: Observer | None = None,
) -> None:
    """Do the pending runs of a plan and then its reference searches, storing each as it ends."""
    observer = observer or Observer()
    with (
        contextlib.closing(_open_pool(jobs, scheduler, observer)) as pool,
        store.appending(folder) as append,
    ):
        ledger = _Ledger(folder, append, observer, fail_fast)
        plan = resuming.with_earlier_ids(plan, ledger.runs, retry)
        pending = resuming.pending_runs(plan, ledger.runs, retry)
        for notice in resuming.notices(plan, ledger.runs, pending):
            logger.warning("%s", notice)
        before = store.read_manifest(folder)
        manifest = make_manifest(plan, before, ran=bool(pending))
        manifest |= way_to_graphs(plan, before, folder)
        manifest["caveats"] = list(filter(None, [resuming.unseeded_repeats(plan, ledger.runs)]))
        store.write_manifest(folder, manifest)
        store.replace_file(folder / store.RESOLVED, resolved_text(plan, folder))
        observer.begin(len(pending), len({run.id for run in plan.runs}) - len(pending))
        try:
            pool.run(pending, ledger.add_run)
            _draw(plan, pool, folder, afresh="ok" in retry or resuming.PLUGINS in retry)
            manifest["references"] = _find_references(
                plan, pool, ledger, retry, manifest["references"]
            )
            store.write_manifest(folder, manifest)
        except _Stopped as stopped:
            logger.warning("stopped at the first failure: %s", stopped)
        finally:
            if pending and (machines := pool.provenance()):
                manifest["provenance"] |= machines
                store.write_manifest(folder, manifest)


def _open_pool(jobs: int, scheduler: str | None, observer: Observer) -> "LocalPool | Cluster":
    if scheduler is None:
        return LocalPool(jobs, observer.activity)
    if jobs != 1:
        raise InputError("give jobs or a scheduler, not both; a cluster's workers are its jobs")
    try:
        from planarlab.experiments.execution.cluster import Cluster
    except ImportError as error:
        raise InputError(
            f"a scheduler needs the cluster extra, as in pip install '.[cluster]' ({error})"
        ) from None
    return Cluster(scheduler, observer.activity)


def _draw(plan: Plan, pool: "LocalPool | Cluster", folder: Path, afresh: bool) -> None:
    """Do a run once more for each picture that the folder lacks, which needs the whole answer."""

    def save(record: Record) -> None:
        if record["status"] == "ok":
            store.write_drawing(folder, record["id"], record["png"])
        else:
            what = f"{record['variant']} on {record['instance']}"
            logger.warning("%s is not drawn: %s", what, record["message"])

    wanted = {run.id: run for run in plan.drawings}.values()
    missing = [run for run in wanted if afresh or not store.drawing_path(folder, run.id).exists()]
    pool.run(missing, save)


def _find_references(
    plan: Plan,
    pool: "LocalPool | Cluster",
    ledger: "_Ledger",
    retry: Collection[str],
    before: dict[str, Any],
) -> dict[str, Any]:
    """Do the searches, and return what the manifest keeps of the cap on their time."""
    # A search that ran into a limit is the usual case, and no failure to be retried.
    again = retry if "ok" in retry else {"error", "invalid", OUTDATED} & set(retry)
    ledger.searches = {k: v for k, v in ledger.searches.items() if not is_retried(v, again)}
    runs = {run.id: ledger.runs[run.id] for run in plan.runs}
    cap = Cap(runs.values(), ledger.searches)
    # The same runs get their time once, however often the config is resumed.
    settings = {run.experiment: run.reference for run in plan.runs}
    spent_on = content_id("c", sorted(runs), [each.model_dump() for each in settings.values()])
    is_spent = before.get("spent_on") == spent_on and not again
    for attempt in range(max(len(run.reference.algorithms) for run in plan.runs)):
        searches = open_searches(plan, ledger.runs, ledger.searches, attempt)
        free = [each for each in searches if not each.run.reference.capped]
        capped = [each for each in searches if each.run.reference.capped and not is_spent]
        if due := free + capped:
            ledger.observer.searching(len(due), {each.prover for each in due})
        pool.run([each.in_full() for each in free], ledger.add_search)
        for batch in cap.batches(capped) if capped else ():
            pool.run(batch, ledger.add_search)
    missed = left_out(plan, ledger.runs, ledger.searches)
    return {"spent_on": spent_on, "cap": cap.seconds, "left_out": missed}


class _Stopped(Exception):
    """A run failed or was flagged, and the experiment was to go no further."""


class _Ledger:
    """Stores records as they arrive from any thread."""

    def __init__(
        self, folder: Path, append: Callable[..., None], observer: Observer, fail_fast: bool
    ) -> None:
        self.append = append
        self.archive = Archive(folder)
        self.observer = observer
        self.fail_fast = fail_fast
        self.runs = store.read_records(folder)
        self.searches = store.read_records(folder, store.REFERENCES)
        self.stored = self.runs | self.searches
        """Also the searches that are to be done again, whose files are then replaced."""
        self.storing = threading.Lock()
        self.claims: defaultdict[object, dict[object, Record]] = defaultdict(dict)
        """For each question, one record of each distinct value, bound and guarantee."""
        for record in (*self.runs.values(), *self.searches.values()) if fail_fast else ():
            self._rivals(record)

    def add_run(self, record: Record) -> None:
        with self.storing:
            self._store(record, self.runs, store.RUNS)
            if self.fail_fast and (fault := self._fault(record)):
                raise _Stopped(f"{record['variant']} on {record['instance']}: {fault}")

    def add_search(self, record: Record) -> None:
        with self.storing:
            self._store(record, self.searches, store.REFERENCES)
        if record["status"] in ("invalid", "error"):
            logger.warning("%s on %s: %s", record["variant"], record["instance"], record["message"])

    def _store(self, record: Record, records: dict[str, Record], name: str) -> None:
        replaced = self.archive.put(record, self.stored.get(record["id"]))
        self.append(record, name)
        for path in replaced:
            path.unlink(missing_ok=True)
        records[record["id"]] = self.stored[record["id"]] = record
        self.observer.finished(record)

    def _fault(self, record: Record) -> str | None:
        if record["status"] in store.FAILURES:
            return str(record["message"])
        for rival, assessment in assess(self._rivals(record)):
            if assessment["flag"]:
                return f"{rival['variant']} is flagged: {assessment['flag']}"
        return None

    def _rivals(self, record: Record) -> list[Record]:
        if record["status"] != "ok":
            return []
        claims = self.claims[rivalry(record)]
        claims[record["value"], record["bound"], record["guarantee"]] = record
        return list(claims.values())
