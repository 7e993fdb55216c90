"""The evidence of a run on its way from the worker, which may be on another machine."""

import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from planarlab import algorithms
from planarlab.algorithms.solving import Result
from planarlab.experiments.evidence.encoding import encode_graph, encode_solution
from planarlab.graphs.errors import InputError
from planarlab.graphs.parameters import format_bytes

if TYPE_CHECKING:
    from planarlab.experiments.config.sections import Keep

PARCELS = "parcels"
"""The entry of a record that holds its parcels by kind, until they are stored."""


class Parcel(NamedTuple):
    """The content of one file, or the reason why there is none."""

    content: bytes = b""
    cut: int = 0
    """The bytes that are missing from the middle of a log."""
    left_out: str | None = None
    for_size: bool = False


def pack(
    result: Result, claims: Mapping[str, Any], keep: "Keep", with_graph: bool
) -> dict[str, Parcel]:
    """Encode what is to be kept of a checked answer."""
    # Imported late, so that a worker that keeps nothing is no larger for it.
    from planarlab.algorithms.inspection import is_structure, potential_of

    answer = result.answer
    graph = result.graph
    parcels = {}

    def add(kind: str, encode: Callable[[], bytes], least_bytes: int = 0) -> None:
        parcels[kind] = _parcel(encode, least_bytes, keep.file_size)

    if keep.solutions and is_structure(answer) and result.router is None:
        parcels["solution"] = Parcel(left_out="this data structure has no stored form")
    elif keep.solutions:
        potential = potential_of(answer)
        numbers = answer.solution.size + sum(part.size for part in answer.parts)
        add("solution", lambda: encode_solution(answer, claims, potential), 2 * numbers)
        if (router := result.router) is not None:
            add(
                "router",
                lambda: _written(lambda path: algorithms.save_router(router, path)),
                graph.edges.nbytes,
            )
    if keep.certificates and (proof := result.certificate) is not None:
        add(
            "certificate",
            lambda: _written(lambda path: algorithms.save_certificate(proof, path, graph)),
        )
    if with_graph and parcels:
        add("graph", lambda: encode_graph(graph), 2 * graph.edges.size)
    return parcels


def _parcel(encode: Callable[[], bytes], least_bytes: int, most_bytes: int) -> Parcel:
    """Encode unless it is surely too large. What goes wrong here must not cost the run."""
    try:
        if least_bytes <= most_bytes and len(content := encode()) <= most_bytes:
            return Parcel(content)
    except (InputError, OSError, MemoryError, ValueError) as error:
        return Parcel(left_out=str(error) or type(error).__name__)
    return Parcel(left_out=f"larger than keep.file_size, {format_bytes(most_bytes)}", for_size=True)


def _written(write: Callable[[Path], None]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write(Path(folder, "file"))
        return Path(folder, "file").read_bytes()
