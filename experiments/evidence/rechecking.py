"""One stored run, held against its kept files. Each function raises unless all is confirmed."""

import dataclasses
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from planarlab import algorithms
from planarlab.algorithms.inspection import Checked, with_router
from planarlab.algorithms.registry import Answer, find_problem
from planarlab.algorithms.solving import TOLERANCE
from planarlab.experiments.evidence.archive import entries
from planarlab.experiments.evidence.encoding import decode_solution, require_known_format
from planarlab.experiments.evidence.rebuilding import Rebuilder, Unchecked, kept_file
from planarlab.experiments.results.columns import problem_params
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import plain
from planarlab.graphs.errors import ChecksumError, InputError, InvalidAnswerError, RefusedError
from planarlab.graphs.graph import Graph


def recheck(record: Record, folder: Path, rebuilder: Rebuilder, limits: Mapping[str, Any]) -> bool:
    """Confirm a run's value, and return whether a certificate has proved its bound too.

    Raises InvalidAnswerError if anything refutes it, and otherwise RefusedError for the first thing
    that could not be checked.
    """
    if "evidence" not in record:
        raise Unchecked("nothing was kept; set 'keep: true', and run with '--retry unkept'")
    require_known_format(record["evidence"])
    kept = entries(record)
    checks = [_check_solution] if "solution" in kept else []
    checks += [_check_certificate] if "certificate" in kept else []
    if not checks:
        raise Unchecked("no solution was kept")
    doubts = []
    for check in checks:
        try:
            check(record, folder, rebuilder, limits)
        except RefusedError as doubt:  # The other file may yet refute the run.
            doubts.append(doubt)
    if doubts:
        raise doubts[0]
    return "certificate" in kept


def is_better(one: float, other: float, sense: str) -> bool:
    """Whether a value beats another, or a bound, by more than rounding."""
    return not _same(one, other) and (one > other if sense == "max" else one < other)


def _check_solution(
    record: Record, folder: Path, rebuilder: Rebuilder, limits: Mapping[str, Any]
) -> None:
    answer, claims, potential = decode_solution(kept_file(folder, record, "solution").read_bytes())
    graph = rebuilder.graph_of(record)
    problem = find_problem(record["problem"])
    answer = dataclasses.replace(answer, details=record["details"])
    if potential is not None:
        path = kept_file(folder, record, "router")
        router = _loaded(algorithms.load_router, path, **limits)
        if router.graph.n != graph.n:
            raise InvalidAnswerError("the kept router is for another graph")
        graph = dataclasses.replace(graph, labels=router.graph.labels)
        answer = with_router(answer, router, potential)
    if any(parameter.kind == "function" for parameter in problem.parameters):
        raise Unchecked("the problem takes a function, which no folder holds")
    found = problem.check(graph, answer, **problem_params(record))
    _require_value(record, found.value if isinstance(found, Checked) else found, "solution")
    for name, claim in claims.items():
        if not _same(record[name], claim):
            raise InvalidAnswerError(
                f"the record has {name} {record[name]}, and the kept solution {claim}"
            )
    if isinstance(found, Checked) and found.extent != "the count":
        raise Unchecked("the count is too large to redo, and has no short proof")
    if _lacks_witness(record, answer):
        raise Unchecked("the answer is that there is none, which has no short proof")


def _lacks_witness(record: Record, answer: Answer) -> bool:
    """Whether the checker has taken a no on trust, wholly or in part."""
    is_decided_anew = record["sense"] != "decide" and record["problem"] != "separating-cycle"
    return not (answer.exists or len(answer.solution) or is_decided_anew)


def _check_certificate(
    record: Record, folder: Path, rebuilder: Rebuilder, limits: Mapping[str, Any]
) -> None:
    path = kept_file(folder, record, "certificate")
    graph: Graph = rebuilder.graph_of(record)
    proven = algorithms.verify(graph, _loaded(algorithms.load_certificate, path, graph), **limits)
    if proven.problem != record["problem"]:
        raise InvalidAnswerError(f"the certificate is for {proven.problem}")
    _require_value(record, proven.value, "certificate")
    sense = record["sense"]
    for bound in bounds_claimed(record):
        if is_better(proven.bound, bound, sense):
            raise InvalidAnswerError(
                f"the record claims the bound {bound}, and the certificate proves {proven.bound}"
            )


def bounds_claimed(record: Record) -> list[float]:
    """List what a record says that no value passes. To call a value optimal is such a claim."""
    claims = (record["bound"], record["value"] if record.get("optimal") else None)
    return [each for each in claims if each is not None and record["sense"] in ("max", "min")]


def _loaded(load: Any, path: Path, *arguments: Any, **options: Any) -> Any:
    try:
        return load(path, *arguments, **options)
    except ChecksumError as error:
        raise InvalidAnswerError(str(error)) from None
    except InputError as error:  # As for one certificate: cut short, or of a newer version.
        raise Unchecked(str(error)) from None


def _require_value(record: Record, value: float, kind: str) -> None:
    if not _same(record["value"], plain(value)):
        raise InvalidAnswerError(
            f"the record has the value {record['value']}, and the kept {kind} {plain(value)}"
        )


def _same(one: float | None, other: float | None) -> bool:
    if one is None or other is None or (one == int(one) and other == int(other) and one < 2**53):
        return one == other
    if isinstance(one, int) and isinstance(other, int):
        return one == other
    return math.isclose(one, other, rel_tol=TOLERANCE)
