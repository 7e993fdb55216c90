"""Reference searches, and what they do for ratios and flags."""

import networkx as nx
import pytest

from planarlab.experiments import load_results
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution import reference_cap
from planarlab.experiments.execution.references import open_searches
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.results import store
from planarlab.experiments.results.loading import read_folders
from planarlab.experiments.results.ratios import BEST_SEEN, OPTIMUM, assess, settled
from planarlab.generators import generate
from planarlab.graphs.conversion import to_networkx

CONFIG = """\
problem: independent-set
instances:
  - {generator: delaunay, params: {n: 24}}
  - {generator: path, params: {n: 9}}
algorithms: [greedy]
repeats: 2
"""


def record(value, **fields):
    return {
        **dict.fromkeys(("bound", "guarantee", "known_optimum")),
        **{"status": "ok", "problem": "independent-set", "sense": "max", "params": {}},
        **{"graph": "g", "n": 24, "variant": "mine", "value": value},
        **fields,
    }


def searches(folder):
    return list(store.read_records(folder, store.REFERENCES).values())


def test_the_optimum_is_found_once_and_only_where_it_is_unknown(write, tmp_path):
    out = tmp_path / "out"
    execute(load_plan(write(CONFIG), ["reference=false"]), out)
    assert load_results(out)["reference_kind"].tolist() == [BEST_SEEN] * 2 + [OPTIMUM] * 2
    execute(load_plan(write(CONFIG)), out)
    optimum = nx.max_weight_clique(nx.complement(to_networkx(generate("delaunay", n=24))), None)[1]
    assert [(each["algorithm"], each["value"]) for each in searches(out)] == [
        ("certified", optimum)
    ]
    runs = load_results(out)
    assert runs["reference"].tolist() == [optimum, optimum, 5, 5]
    assert set(runs["reference_kind"]) == {OPTIMUM}
    before = (out / store.REFERENCES).read_bytes()
    execute(load_plan(write(CONFIG), ["reference.seconds=99"]), out)
    assert (out / store.REFERENCES).read_bytes() == before


def test_milp_takes_over_and_exposes_a_broken_guarantee(cli, write, tmp_path):
    write("C~\nD~{\nE~~?\n", "not-planar.g6")
    write("def one(graph): return [0]", "lazy.py")
    config = write("""
        problem: independent-set
        instances: {files: not-planar.g6}
        algorithms: {name: "lazy:one", guarantee: 0.9}
        reference: {algorithms: [exact, milp]}
    """)
    outcome = cli("run", config, "--out", tmp_path / "out")
    assert outcome.status == 1
    assert [(each["algorithm"], each["status"]) for each in searches(tmp_path / "out")] == [
        *[("exact", "ok"), ("exact", "refused"), ("exact", "refused")],
        *[("milp", "ok")] * 2,
    ]
    flags = load_results(tmp_path / "out")["flag"]
    assert flags.isna().tolist() == [True, True, False]
    assert "2 from the reference search with milp" in flags[2]


def test_a_search_is_repeated_only_with_more_room(write):
    def wanted(*overrides, stored=None):
        plan = load_plan(write(CONFIG), ["reference.algorithms=exact", *overrides])
        found = open_searches(plan, {plan.runs[0].id: record(5)}, stored or {}, attempt=0)
        return [search.in_full() for search in found]

    (search,) = wanted("reference.seconds=2")
    assert search.limits.seconds == 2
    stored = {search.id: {"status": "timeout", "limits": search.limits.model_dump()}}
    assert wanted("reference.seconds=2", stored=stored) == []
    assert wanted("reference.memory=9GB", "reference.seconds=1", stored=stored) == []
    assert len(wanted("reference.seconds=3", stored=stored)) == 1
    assert wanted("reference.max_n=23") == []


def test_a_checked_yes_and_a_no_contradict_each_other():
    yes, no = (record(v, sense="decide", variant=name) for v, name in ((1, "a"), (0, "b")))
    assert list(assess([yes, yes, no | {"graph": "other"}])) == []
    flags = [assessment["flag"] for _, assessment in assess([yes, no])]
    assert flags == [
        "the checked yes contradicts the no from b",
        "the no is contradicted by the checked yes from a",
    ]
    assert [run for run, _ in assess([no], [yes])] == [no]
    assert settled([yes])
    assert not settled([no])


def test_covers_of_two_embeddings_are_no_rivals():
    fixed = {"problem": "face-cover", "sense": "min", "params": {"embedding": "fixed"}}
    runs = [record(v, bound=v, rotation=f"e{v}", **fixed) for v in (2, 5)]
    assert [(said["ratio"], said["flag"]) for _, said in assess(runs)] == [(1, None)] * 2


def test_by_default_certified_solves_what_is_too_wide_for_tables(write, tmp_path):
    config = write("""
        problem: independent-set
        instances: {generator: gabriel, params: {n: 6000}}
        algorithms: [greedy, {name: baker, params: {k: 2}}]
    """)
    execute(load_plan(config), tmp_path / "out")
    assert "certified" in [each["algorithm"] for each in searches(tmp_path / "out")]
    runs = load_results(tmp_path / "out")
    assert set(runs["reference_kind"]) == {OPTIMUM}
    assert runs["reference"][1] < 0.9 * runs["bound"][1]


class Clock:
    """Stands for the passing of time, and for provers that use all they get and some more."""

    def __init__(self, monkeypatch):
        self.now = 0.0
        monkeypatch.setattr(reference_cap.time, "monotonic", lambda: self.now)

    def search(self, plan, sizes, run_seconds):
        runs = {
            run.id: record(5, graph=run.id, n=n, seconds=run_seconds / len(sizes))
            for run, n in zip(plan.runs, sizes, strict=True)
        }
        stored, given = {}, {}
        cap = reference_cap.Cap(runs.values(), stored)
        for attempt in range(3):
            for batch in cap.batches(open_searches(plan, runs, stored, attempt)):
                for run in batch:
                    self.now += run.params.get("seconds", run.limits.seconds) + 0.1
                    given.setdefault(run.variant.label, []).append(run.params.get("seconds"))
        return given


@pytest.mark.parametrize(
    ("sizes", "run_seconds"),
    [([30_000], 0), ([10**6], 0), ([5000] * 500, 0), ([100, 10**4, 10**5] * 9, 600)],
)
def test_the_default_searches_keep_to_their_cap(write, monkeypatch, sizes, run_seconds):
    plan = load_plan(
        write(CONFIG), [f"repeats={len(sizes)}", "instances={generator: path, params: {n: 5}}"]
    )
    clock = Clock(monkeypatch)
    given = clock.search(plan, sizes, run_seconds)
    assert clock.now <= max(60, run_seconds)
    assert sum(given["certified"]) > 0.3 * max(60, run_seconds)


def test_the_instances_that_the_cap_leaves_out_are_named(write, tmp_path, monkeypatch):
    monkeypatch.setattr(reference_cap, "LEAST_CAP", 0.1)
    out = tmp_path / "out"
    execute(load_plan(write(CONFIG)), out)
    (caveat,) = read_folders([out])[0].caveats
    assert "left out 1 instance: delaunay n=24 seed=0." in caveat
    monkeypatch.undo()
    execute(load_plan(write(CONFIG)), out)
    assert searches(out) == []  # The time is not spent a second time.
    execute(load_plan(write(CONFIG), ["reference=true"]), out)
    assert read_folders([out])[0].caveats == []
    assert set(load_results(out)["reference_kind"]) == {OPTIMUM}
