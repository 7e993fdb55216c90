"""Configs: what they expand to, and how their faults are reported."""

from pathlib import Path

import pytest

from planarlab.experiments.config.plan import load_plan
from planarlab.graphs.errors import InputError

BASE = """\
problem: independent-set
instances:
  - generator: delaunay
    params: {n: 100}
algorithms:
  - name: baker
    params: {k: 2}
"""


def ids(path):
    return [run.id for run in load_plan(path).runs]


def test_scalars_are_read_by_the_schema(write):
    plan = load_plan(
        write("""
        name: no
        problem: independent-set
        instances: [{generator: delaunay, params: {n: 1e5, shuffle: yes}, seeds: [010]}]
        algorithms: [{name: baker, label: 1.10, params: {epsilon: 5e-2}}]
        limits: {seconds: 1e1, memory: 4GB}
    """)
    )
    (run,) = plan.runs
    assert (plan.name, run.variant.name) == ("no", "1.10")
    assert run.instance.name == "delaunay n=100000 shuffle=true seed=10"
    assert run.variant.params == {"epsilon": 0.05}
    assert (run.limits.seconds, run.limits.memory) == (10, 4 * 10**9)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_config_saved_on_windows(tmp_path, encoding):
    path = tmp_path / "config.yaml"
    path.write_text(f"name: Köln\n{BASE}", encoding=encoding, newline="\r\n")
    assert load_plan(path).name == "Köln"


def test_a_config_in_another_code_page_is_refused_with_the_remedy(tmp_path):
    (path := tmp_path / "config.yaml").write_text(f"name: Привет\n{BASE}", encoding="cp1251")
    with pytest.raises(InputError, match=r"line 1: .* save the file as UTF-8"):
        load_plan(path)


def test_axes_are_crossed_and_repeated_values_count_once(write):
    text = BASE.replace("100}", "[10, 1e1, 20]}\n    seeds: [1, 2, 3]").replace("2}", "[2, 4]}")
    found = ids(write(f"{text}  - greedy\n  - greedy\nrepeats: 2\n"))
    assert len(found) == len(set(found)) == 2 * 3 * 3 * 2


def test_ids_follow_content_and_not_spelling(write):
    original = ids(write(BASE))
    respelt = BASE.replace("100", "1e2, shuffle: no").replace("baker", "baker\n    label: B")
    assert ids(write(f"name: other\nlimits: {{seconds: 5}}\n{respelt}")) == original
    for changed in (BASE.replace("k: 2", "k: 3"), BASE.replace("100", "101")):
        assert ids(write(changed)) != original


def test_experiments_inherit_what_they_leave_out(write):
    extra = """\
limits: {seconds: 5, threads: 1}
experiments:
  - repeats: 2
  - {problem: planarity, algorithms: left-right, limits: {seconds: 9}}
  - algorithms: [greedy]
"""
    runs = load_plan(write(BASE + extra)).runs
    assert [(r.experiment, r.variant.name, r.limits.seconds, r.limits.threads) for r in runs] == [
        *[("independent-set", "baker k=2", 5, 1)] * 2,
        ("planarity", "left-right", 9, 1),
        ("independent-set 2", "greedy", 5, 1),
    ]
    assert len({run.instance.id for run in runs}) == 1


def test_anchors_and_merges(write):
    text = BASE.replace("- name", "- &b\n    name") + "  - {<<: *b, label: B, params: {k: [5, 6]}}"
    names = [run.variant.name for run in load_plan(write(text)).runs]
    assert names == ["baker k=2", "B k=5", "B k=6"]


def test_files_are_found_beside_the_config_and_named_by_content(write):
    path = write("problem: planarity\ninstances: {files: '*.g6'}\nalgorithms: left-right", "[a]/c")
    graphs = write("C~\nBw\nC~\n", "[a]/some.g6")
    names = [run.instance.name for run in load_plan(path).runs]
    assert names == ["some.g6 #1", "some.g6 #2", "some.g6 #3"]
    before = ids(path)
    assert len(set(before)) == 3
    graphs = graphs.rename(graphs.with_name("renamed.g6"))
    assert ids(path) == before
    graphs.write_text("C~\nBg\nC~\n")
    assert [old == new for old, new in zip(before, ids(path), strict=True)] == [True, False, True]


def test_a_coordinate_file_is_found_beside_the_config(write):
    write("p sp 2 1\na 1 2 5\n", "sub/road.gr")
    write("p aux sp co 2\nv 1 0 0\nv 2 3 4\n", "sub/places.co")
    instances = "instances: {files: road.gr, coordinates: places.co}"
    (run,) = load_plan(
        write(f"problem: planarity\n{instances}\nalgorithms: left-right", "sub/c")
    ).runs
    assert run.instance.source.build().coordinates.tolist() == [[0, 0], [3, 4]]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n" for i in range(9))
WIDE = str(list(range(1, 2001)))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("algorithms", "algoritms", "line 5: unknown key 'algoritms'. Did you mean 'algorithms'"),
        ("params: {k", "parms: {k", "line 7: unknown key 'parms'. Did you mean 'params'"),
        (
            "{k: 2}",
            "{k: 2}\nproblem: planarity",
            "line 8: 'problem' is given twice, first on line 1",
        ),
        ("{k: 2}", "{k: 2}\nlimits:\n  second: 1", "line 9: unknown key 'second'. Did you mean"),
        ("{k: 2}", "{k: 2}\nlimits:\n  memory: lots", "line 9: memory must be a size"),
        ("{k: 2}", "{k: 2}\nrepeats: 0", "line 8: repeats must be at least 1"),
        ("{k: 2}", "\n      k:\n        - 1\n        - 0", "line 10: k must be at least 1"),
        ("{k: 2}", "{k: []}", "line 7: 'k' is empty"),
        ("{k: 2}", "{k: [[1]]}", "line 7: an entry of 'k' must be a single value"),
        ("{k: 2}", "{epsilom: 1}", "line 7: .* Did you mean 'epsilon'"),
        ("{k: 2}", "{k: 2, epsilon: 1}", "line 7: baker takes k or epsilon, not both"),
        ("{k: 2}", "{k: 2}\n  - {name: greedy, label: baker}", "line 8: .* the same label"),
        ("baker", "bakr", "line 6: .* Did you mean 'baker'"),
        ("delaunay", "delauney", "line 3: .* Did you mean 'delaunay'"),
        ("independent-set", "independent", "line 1: .* Did you mean 'independent-set'"),
        ("problem: independent-set\n", "", "line 1: the key 'problem' is missing"),
        ("{n: 100}", "{}", "line 4: delaunay needs the parameter n"),
        ("{n: 100}", "{n: 100}\n    seeds: [-1]", "line 5: seed must be at least 0"),
        ("{n: 100}", "{n: 100}\n    header: no", "line 5: 'header' applies only to files"),
        ("generator: delaunay\n    params: {n: 100}", "files: no.gr", "line 3: no file matches"),
        ("generator: delaunay", "files: *.graph", "line 3: .* put quotes around"),
        ("    params: {n", "\tparams: {n", "line 4: .* not tabs"),
        ("{k: 2}", "!!python/object:os.system x", "line 7: the tag .* is not allowed"),
        ("problem: ", "problem:\xa0", "line 1 has a no-break space"),
        ("delaunay\n    params: {n: 100}", "grid", "line 3: .*rows"),
        ("{k: 2}", "&a {k: *a}", "an alias holds itself"),
        ("{k: 2}", "[" * 5000, "nested too deeply"),
        ("problem", f"{BOMB}problem", "over 100,000 values"),
        (
            "{n: 100}",
            f"{{n: {WIDE}, max_weight: {WIDE}}}\n    seeds: {WIDE}",
            "over 1,000,000 runs",
        ),
        ("{k: 2}", "{k: {from: 1}}", "line 7: a range has 'from' and 'to'"),
        ("{k: 2}", "{k: {from: 1, to: 3, stp: 1}}", "line 7: .* Did you mean 'step'"),
        ("{k: 2}", "{k: {from: 1, to: 3, step: 0}}", "line 7: .*'step' must be greater than 0"),
        ("{k: 2}", "{k: {from: 0, to: 3, factor: 2}}", "line 7: .*'from' must be greater than 0"),
        ("{k: 2}", "{k: 5..1}", "line 7: .* must ascend"),
        ("{k: 2}", "{k: 0..2}", "line 7: k must be at least 1"),
        ("{k: 2}", "{k: 1..1e15}", "line 7: the ranges of the file hold over 100,000"),
        ("{n: 100}", "{n: 3..2000}\n    seeds: 1..2000", "over 1,000,000 runs"),
        ("{k: 2}", "{k: 2}\n    zip: {k: [1]}", "line 8: the parameter k is given twice"),
        ("params: {k: 2}", "zip: {k: [1, 2], threads: 1}", "line 7: .* k has 2, threads has 1"),
        ("params: {k: 2}", "zip:\n      k: [1]\n      thread: [1]", "line 9: .* mean 'threads'"),
        ("{k: 2}", "{k: 2}\n    guarantee: 0.5", "line 8: 'guarantee' applies only to"),
        ("{k: 2}", "{k: 2}\nreference: {algorithms: exakt}", "line 8: .* Did you mean 'exact'"),
        ("{k: 2}", "{k: 2}\nreference: perhaps", "line 8: reference must be true or false"),
        (
            "delaunay\n    params: {",
            "k-outerplanar\n    params: {k: 40, ",
            "line 4: .* at least 120",
        ),
        ("delaunay\n    params: {", "few-faces\n    params: {p: 40, ", "line 4: .* at least 240"),
        ("delaunay\n    params: {", "random-planar\n    params: {density: 0.5, ", "line 4: .*few"),
        (
            "delaunay\n    params: {",
            "grid\n    params: {rows: 200, weights: real, ",
            "line 4: n must",
        ),
        (BASE, "- a list", "line 1: the config must be a mapping"),
        (BASE, "# nothing", "is empty"),
    ],
    ids=lambda text: text[:24],
)
def test_a_fault_names_its_line_and_cause(write, old, new, expected):
    with pytest.raises(InputError, match=expected):
        load_plan(write(BASE.replace(old, new)))


@pytest.mark.parametrize(
    ("plot", "expected"),
    [
        ("{x: n, y: secnds}", "line 8: unknown column 'secnds'. Did you mean 'seconds'"),
        ("{x: params.kk, y: ratio}", "Did you mean 'params.k'"),
        ("{x: n}", "the key 'y' is missing"),
        ("{x: n, y: m, log: z}", "must be x or y"),
        ("{x: n, y: m, lines: {label: a}}", "either 'x' or 'y'"),
        ("{x: n, y: m, log: y, lines: {y: 0}}", "must lie above 0"),
    ],
)
def test_a_faulty_plot_is_refused_before_any_run(write, plot, expected):
    with pytest.raises(InputError, match=expected):
        load_plan(write(f"{BASE}plots: {plot}\n"))


@pytest.mark.parametrize(
    "config",
    sorted(Path(__file__).parents[3].glob("configs/**/*.yaml")),
    ids=lambda path: path.stem,
)
def test_every_shipped_config_plans(cli, tmp_path, config):
    outcome = cli("run", config, "--dry-run", "--out", tmp_path / "out")
    assert (outcome.status, outcome.err) == (0, "")
    assert "of them to do" in outcome.out
