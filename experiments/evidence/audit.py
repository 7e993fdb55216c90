"""The recheck of a whole results folder."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from planarlab.algorithms.registry import MEMORY, THREADS
from planarlab.experiments.evidence.encoding import NewerFormat
from planarlab.experiments.evidence.rebuilding import Rebuilder
from planarlab.experiments.evidence.rechecking import bounds_claimed, is_better, recheck
from planarlab.experiments.results import store
from planarlab.experiments.results.ratios import rivalry
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import json_line
from planarlab.graphs.errors import InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.parameters import resolve
from planarlab.graphs.runtime.interrupts import interruptible

Outcome = Literal["confirmed", "refuted", "unchecked"]

_MALFORMED = (LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError)
"""What reading or checking raises on content that planarlab did not write."""


class Verdict(NamedTuple):
    """What the recheck says of one run."""

    id: str
    variant: str
    instance: str
    outcome: Outcome
    reason: str | None
    """Why it is not confirmed."""
    bound: Literal["proven", "trusted"] | None
    """Of a confirmed run that claims a bound: whether a certificate proves it."""


@dataclass(frozen=True, repr=False)
class Audit:
    """The verdicts on a results folder. It is true only if every answer is confirmed."""

    runs: tuple[Verdict, ...]
    """One for each run with an answer."""
    searches: tuple[Verdict, ...]
    """One for each search for a reference value that has kept its answer."""
    unanswered: int
    """The runs that failed or were refused, and so claim nothing."""
    passed_over: int
    """The searches, and the runs of earlier configs, that have kept nothing."""

    @property
    def counts(self) -> dict[str, int]:
        """How many runs are ``confirmed``, ``refuted`` and ``unchecked``."""
        found = Counter(verdict.outcome for verdict in self.runs)
        return {name: found[name] for name in ("confirmed", "refuted", "unchecked")}

    @property
    def status(self) -> str:
        """``refuted`` if any run or search is, else ``confirmed``, ``partial`` or ``unchecked``."""
        if any(verdict.outcome == "refuted" for verdict in (*self.runs, *self.searches)):
            return "refuted"
        if not self.counts["confirmed"]:
            return "unchecked"
        return "partial" if self.counts["unchecked"] else "confirmed"

    def __bool__(self) -> bool:
        return self.status == "confirmed"

    def __repr__(self) -> str:
        counts = ", ".join(f"{name}={number}" for name, number in self.counts.items())
        return f"Audit(status={self.status!r}, {counts})"


@interruptible()
def verify_results(
    folder: str | Path,
    *,
    config_folder: str | Path | None = None,
    threads: int | None = None,
    memory: int | str | None = None,
) -> Audit:
    """Recheck every answer that a results folder has kept, as ``planarlab verify DIR`` does.

    Each instance is built or read again and held against its hash. Each solution goes to its
    problem's checker and each certificate to the verifier, which is all the time that it takes.
    Nothing is written, and no algorithm or plug-in is run.

    Parameters
    ----------
    folder
        What a config with ``keep`` wrote.
    config_folder
        Where the paths of graph files lead from, if the results have moved away from the config.
    threads, memory
        For verifying certificates.

    Returns
    -------
    Audit
        A verdict for each run, with the ``counts`` and the ``status`` of all.

    Raises
    ------
    InputError
        If the folder holds no runs. A refuted run is a verdict, not an exception.

    Examples
    --------
    >>> from planarlab.experiments import run_experiment
    >>> path = {"generator": "path", "params": {"n": 7}}
    >>> config = {"problem": "matching", "instances": path, "algorithms": "exact", "keep": True}
    >>> _ = run_experiment(config, "out")
    >>> verify_results("out")
    Audit(status='confirmed', confirmed=1, refuted=0, unchecked=0)
    """
    folder = Path(folder)
    limits = resolve((THREADS, MEMORY), {"threads": threads, "memory": memory}, "verify")
    runs = store.read_records(folder) if folder.is_dir() else {}
    if not runs:
        raise InputError(f"{folder} holds no runs; give a folder that 'planarlab run' wrote")
    manifest = store.read_manifest(folder) or {}
    home = Path(config_folder or folder / manifest.get("config_folder", "."))
    if config_folder is not None and not home.is_dir():
        raise InputError(f"there is no folder {config_folder}")
    planned = {row["id"]: row for row in manifest.get("rows", runs.values())}
    stored = (runs | store.read_records(folder, store.REFERENCES)).values()
    answered = [each | planned.get(each["id"], {}) for each in stored if each["status"] == "ok"]
    due = [each for each in answered if each["id"] in planned or "evidence" in each]
    verdicts = _verdicts(due, folder, Rebuilder(folder, home.resolve()), limits)
    return Audit(
        runs=tuple(each for each in verdicts if each.id in runs),
        searches=tuple(each for each in verdicts if each.id not in runs),
        unanswered=sum(runs[name]["status"] != "ok" for name in planned if name in runs),
        passed_over=len(answered) - len(due),
    )


def _verdicts(
    records: Sequence[Record], folder: Path, rebuilder: Rebuilder, limits: Mapping[str, Any]
) -> list[Verdict]:
    by_instance = defaultdict(list)
    for record in records:
        by_instance[json_line([record["source"], record.get("graph")])].append(record)
    verdicts = {
        record["id"]: _verdict(record, folder, rebuilder, limits)
        for part in by_instance.values()
        for record in part
    }
    for record, reason in list(_contradicted(records, verdicts)):
        verdict = verdicts[record["id"]]
        verdicts[verdict.id] = verdict._replace(outcome="refuted", reason=reason, bound=None)
    return [verdicts[record["id"]] for record in records]


def _verdict(
    record: Record, folder: Path, rebuilder: Rebuilder, limits: Mapping[str, Any]
) -> Verdict:
    names = (record["id"], record["variant"], record["instance"])
    try:
        is_proven = recheck(record, folder, rebuilder, limits)
    except InvalidAnswerError as error:
        return Verdict(*names, "refuted", str(error), None)
    except (RefusedError, NewerFormat, OSError, MemoryError) as error:
        return Verdict(*names, "unchecked", str(error) or "the machine ran out of memory", None)
    except _MALFORMED as error:
        reason = f"the record or a kept file is malformed ({type(error).__name__}: {error})"
        return Verdict(*names, "refuted", reason, None)
    if not bounds_claimed(record):
        return Verdict(*names, "confirmed", None, None)
    return Verdict(*names, "confirmed", None, "proven" if is_proven else "trusted")


def _contradicted(
    records: Sequence[Record], verdicts: Mapping[str, Verdict]
) -> Iterator[tuple[Record, str]]:
    """Find the bounds and noes, which have no proof, that another confirmed solution refutes."""
    standing = [each for each in records if verdicts[each["id"]].outcome != "refuted"]
    best: dict[object, Record] = {}
    for record in standing:
        if verdicts[record["id"]].outcome == "confirmed" and record["value"] is not None:
            rival = best.setdefault(rivalry(record), record)
            if is_better(record["value"], rival["value"], _direction(record)):
                best[rivalry(record)] = record
    for record in (each for each in standing if rivalry(each) in best):
        rival = best[rivalry(record)]
        claims = [record["value"]] if record["sense"] == "decide" else bounds_claimed(record)
        is_beaten = any(is_better(rival["value"], each, _direction(record)) for each in claims)
        if is_beaten or record["value"] is None:
            found = f"the confirmed value {rival['value']} of {rival['variant']}"
            yield record, f"{found} is better than this run says is possible"


def _direction(record: Record) -> str:
    return "min" if record["sense"] == "min" else "max"
