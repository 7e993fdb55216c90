"""Write this version's files for later versions to open: ``python -m tests.promises.writing``.

Do it for a release that changes what is stored. Folders of earlier versions are never touched.
"""

import csv
import importlib.metadata
import itertools
import platform
import re
import shutil
import sys
import tempfile
from pathlib import Path

import numpy as np

from planarlab.algorithms import (
    distance_oracle,
    routing_tables,
    save_certificate,
    save_router,
    solve,
)
from planarlab.experiments import run_experiment
from planarlab.generators import generate
from planarlab.graphs import read_graph, write_graph

RECIPE = Path(__file__).with_name("recipe")
STORED = Path(__file__).with_name("stored")
CERTIFIED = ("independent-set", "vertex-cover", "dominating-set")
_KEPT_RESULTS = ("runs.jsonl", "references.jsonl", "plan.json", "config.resolved.yaml", "runs.csv")


def write_graphs(folder):
    pairs = itertools.combinations("abcde", 2)
    (folder / "k5.txt").write_text("".join(f"{u} {v}\n" for u, v in pairs), encoding="utf-8")
    write_graph(generate("delaunay", 1, n=120, weights="integer"), folder / "weighted.graph")
    roads = generate("few-faces", 1, n=40, p=4, costs="integer", asymmetric=True, one_way=0.2)
    arcs = np.stack([roads.edges, roads.edges[:, ::-1]], axis=1).reshape(-1, 2)
    with (folder / "roads.csv").open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(["source", "target", "cost"])
        for (u, v), cost in zip(arcs, roads.costs.ravel(), strict=True):
            if np.isfinite(cost):
                rows.writerow([f"Köln {u}", f"Köln {v}", int(cost)])
        rows.writerow(["Köln 0", "dead end", 7])


def write_routers(folder):
    roads = read_graph(folder / "roads.csv", directed=True)
    save_router(routing_tables(roads), folder / "tables.routes")
    save_router(distance_oracle(roads), folder / "oracle.routes")


def write_certificates(folder):
    graph = read_graph(folder / "weighted.graph")
    for problem in CERTIFIED:
        result = solve(graph, problem, "certified", threads=1)
        save_certificate(result.certificate, folder / f"{problem}.proof", graph)


def write_results(folder):
    with tempfile.TemporaryDirectory() as out:
        run_experiment(folder / "config.yaml", out)
        (folder / "results").mkdir()
        for name in _KEPT_RESULTS:
            text = Path(out, name).read_bytes().decode()
            (folder / "results" / name).write_bytes(_anonymous(text, folder).encode())


def _anonymous(text, folder):
    """Take out the machine's name and its paths, which also stand in tracebacks."""
    text = text.replace(f"{folder}/", "").replace(f'"{platform.node()}"', '"example"')
    return re.sub(r'(File \\")[^"]*/', r"\1", text)


def main():
    target = STORED / importlib.metadata.version("planarlab")
    if target.exists():
        sys.exit(f"{target} exists, and what a version once wrote must stay as it is")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        for path in (RECIPE / "config.yaml", RECIPE / "failing.py"):
            shutil.copy(path, folder)
        for write in (write_graphs, write_results, write_routers, write_certificates):
            write(folder)
        shutil.copytree(folder, target, ignore=shutil.ignore_patterns("__pycache__"))
    target.chmod(0o755)


if __name__ == "__main__":
    main()
