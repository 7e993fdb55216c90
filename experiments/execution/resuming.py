"""Which stored runs of a folder still stand for those of a plan, and what to say about them."""

import dataclasses
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping

from planarlab.experiments.config.runs import Plan, Run
from planarlab.experiments.config.sections import Keep, Limits
from planarlab.experiments.evidence.archive import is_unkept
from planarlab.experiments.plugins.algorithms import Plugin
from planarlab.experiments.plugins.functions import Function
from planarlab.experiments.plugins.generators import FromPlugin
from planarlab.experiments.plugins.programs import Program
from planarlab.experiments.results import earlier, store
from planarlab.experiments.results.provenance import code_version
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import content_id, counted, listed
from planarlab.graphs.errors import unknown_name

OUTDATED = "outdated"
PLUGINS = "plugins"
UNKEPT = "unkept"

Stored = Mapping[str, Record]


def retry_choices(words: str | Iterable[str]) -> set[str]:
    """Read what is to be done again: statuses, or words such as ``failed`` and ``outdated``."""
    groups = {"all": store.STATUSES, "failed": store.FAILURES}
    known = (*store.STATUSES, OUTDATED, PLUGINS, UNKEPT, *groups)
    joined = words if isinstance(words, str) else ",".join(words)
    chosen = [word.strip() for word in joined.split(",")] if joined else []
    for word in chosen:
        if word not in known:
            raise unknown_name("status", word, known)
    return {status for word in chosen for status in groups.get(word, [word])}


def is_retried(record: Record, retry: Collection[str]) -> bool:
    """Whether ``retry`` names a record's status or its version of planarlab."""
    return record["status"] in retry or (OUTDATED in retry and record.get("code") != code_version())


def with_earlier_ids(plan: Plan, stored: Stored, retry: Collection[str] = ()) -> Plan:
    """Give a run the id that release 0.1.0 gave it, wherever that record can stay."""
    if not any(map(earlier.is_earlier, stored.values())):
        return plan
    doubtful = earlier.could_have_collided(stored.values())

    def matched(run: Run) -> Run:
        record = None if run.id in stored else _stand_in(run, stored, doubtful)
        if record is None or not _stands(record, run, retry):
            return run
        return dataclasses.replace(run, id=record["id"])

    return dataclasses.replace(plan, runs=tuple(map(matched, plan.runs)))


def pending_runs(plan: Plan, stored: Stored, retry: Collection[str] = ()) -> list[Run]:
    """List the runs that are missing, are named by ``retry``, or ended on another limit.

    One that several experiments share gets the widest of their limits, and keeps what any of them
    keeps. Each holds the result to its own limits when it is read.
    """
    runs: dict[str, Run] = {}
    for run in with_earlier_ids(plan, stored, retry).runs:
        first = runs.setdefault(run.id, run)
        if first is not run:
            limits = _widest(first.limits, run.limits)
            keep = _fullest(first.keep, run.keep)
            runs[run.id] = dataclasses.replace(first, limits=limits, keep=keep)
    return [
        run
        for run in runs.values()
        if run.id not in stored or not _stands(stored[run.id], run, retry)
    ]


def notices(plan: Plan, stored: Stored, pending: Collection[Run]) -> Iterator[str]:
    """Say what the stored runs that are reused rest on, and why others are not reused."""
    redone = {run.id for run in pending}
    kept = {run.id: run for run in plan.runs if run.id not in redone}.values()
    if outdated := sum(stored[run.id].get("code") != code_version() for run in kept):
        runs = counted(outdated, "stored run")
        yield f"planarlab has changed since {runs}; '--retry outdated' does them again"
    reused = (run for run in plan.runs if run.id not in redone)
    if unkept := len({run.id for run in reused if is_unkept(stored[run.id], run.keep)}):
        yield (
            f"less was kept of {counted(unkept, 'stored run')} than 'keep' now asks for; "
            f"'--retry {UNKEPT}' does them again"
        )
    for (name, code), runs_kept in Counter(each for run in kept for each in _plugins(run)).items():
        watched = listed([*code.bundle.watched] or ["its command"])
        yield (
            f"{name}: reusing {counted(runs_kept, 'stored run')}, since nothing changed in "
            f"{watched}. Taken on trust: {listed(code.trusted)}. "
            f"'--retry {PLUGINS}' does them again"
        )
    inherited = [run for run in kept if earlier.is_earlier(stored[run.id])]
    if names := sorted({name for run in inherited for name, _ in _plugins(run)}):
        yield (
            f"planarlab 0.1.0 stored runs of {listed(names)}. They are reused, since their "
            f"records name that code, but 0.1.0 overlooked some edits"
        )
    in_use = {run.id for run in plan.runs}
    unused = [each for each in stored.values() if each["id"] not in in_use]
    ran_before = {
        name
        for record in filter(earlier.is_earlier, unused)
        for name in (record.get("algorithm"), record.get("source", {}).get("generator"))
    }
    anew = {name for run in pending if run.id not in stored for name, _ in _plugins(run)}
    if names := sorted(anew & ran_before):
        yield (
            f"the runs of {listed(names)} that planarlab 0.1.0 stored are kept but done again, "
            f"since they may have come from other code"
        )


def unseeded_repeats(plan: Plan, stored: Stored) -> str | None:
    """Warn of the stored repeats that all had one seed."""
    names = {
        run.variant.name: None
        for run in plan.runs
        if run.variant.reseeded and run.id in stored and stored[run.id]["params"] != run.params
    }
    if not names:
        return None
    return (
        f"The repeats of {listed(list(names))} that planarlab 0.1.0 stored share one seed, and are "
        f"one sample. '--retry {OUTDATED}' does them again, each with its own."
    )


def _stand_in(run: Run, stored: Mapping[str, Record], doubtful: set[str]) -> Record | None:
    """Find the record that 0.1.0 made of a run, if it surely came from the same code."""
    if run.instance.planarize:  # 0.1.0 ran the graph as it came.
        return None
    algorithm = run.variant.algorithm
    source = run.instance.source
    identity = algorithm.former_identity if isinstance(algorithm, Plugin) else algorithm.name
    instance = run.instance.id
    if isinstance(source, FromPlugin):
        generator = (*source.code.former_identity, source.options)
        instance = content_id("i", generator, source.params, source.seed)
    what = (algorithm.problem, identity, run.variant.params)
    record = stored.get(content_id("r", instance, *what, run.limits.threads, run.repeat))
    if record is None or not earlier.is_earlier(record):
        return None
    # Where two functions shared an id, the record names the one that ran.
    ours = earlier.functions_in({"source": vars(source), "algorithm": algorithm.name})
    return record if earlier.functions_in(record) == ours and doubtful.isdisjoint(ours) else None


def _stands(record: Record, run: Run, retry: Collection[str]) -> bool:
    if is_retried(record, retry) or (PLUGINS in retry and any(_plugins(run))):
        return False
    if UNKEPT in retry and is_unkept(record, run.keep):
        return False
    limit = {"timeout": "seconds", "out-of-memory": "memory", "refused": "memory"}
    if (key := limit.get(record["status"])) is None:
        return True
    key = f"build_{key}" if record.get("stage") == "build" else key
    return bool(record.get("limits", {}).get(key) == getattr(run.limits, key))


def _plugins(run: Run) -> Iterator[tuple[str, Function | Program]]:
    if isinstance(source := run.instance.source, FromPlugin):
        yield source.generator, source.code
    if isinstance(algorithm := run.variant.algorithm, Plugin):
        yield algorithm.name, algorithm.code


def _fullest(one: Keep, other: Keep) -> Keep:
    if not (one.kinds and other.kinds):
        return one if one.kinds else other
    return one.model_copy(update={name: max(own, getattr(other, name)) for name, own in one})


def _widest(one: Limits, other: Limits) -> Limits:
    if one == other:
        return one
    pairs = {name: (limit, getattr(other, name)) for name, limit in one}
    return one.model_copy(update={k: None if None in v else max(v) for k, v in pairs.items()})
