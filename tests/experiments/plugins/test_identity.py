"""A record belongs to the code that produced it."""

import json
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from planarlab.experiments import load_results
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.results import earlier, store
from planarlab.experiments.results.loading import read_folders

HEAD = "problem: independent-set\ninstances: {generator: path, params: {n: 5}}\nreference: false\n"
ONE, THREE = "def solve(graph): return [0]", "def solve(graph): return [0, 2, 4]"
STORED = Path(__file__).parent / "from_0_1_0"


def values(config, **options):
    execute(load_plan(config), config.parent / "out", **options)
    return load_results(config.parent / "out")["value"].tolist()


def test_plugins_of_one_name_each_run_their_own_code(write):
    for folder, source in (("v1", ONE), ("v2", THREE)):
        write(source, f"{folder}/mine.py")
        write(source, f"{folder}/helper.py")
        write("from helper import solve", f"{folder}/uses_{folder}.py")
        write("import sys\nsys.path.insert(0, __file__[:-3])\nfrom mine import *", f"{folder}.py")
        write("[0]" if folder == "v1" else "[0, 2, 4]", f"{folder}/data.json")
        reader = "import json\ndef solve(g): return json.load(open(__file__[:-7] + 'data.json'))"
        write(reader, f"{folder}/same.py")
    write("from . import a, b", "algos/__init__.py")
    write(ONE, "algos/a.py")
    write(THREE, "algos/b.py")
    modules = "v1/mine.py v2/mine.py v1/uses_v1.py v2/uses_v2.py "
    modules += "algos.a algos.b v1/same.py v2/same.py"
    names = [f"{module}:solve" for module in modules.split()]
    assert values(write(f"{HEAD}algorithms: {names}")) == [1, 3] * 4
    assert values(write(f"{HEAD}algorithms: ['./v1.py:solve', './v2.py:solve']")) == [1, 3]


def test_generators_of_one_name_each_run_their_own_code(write):
    write("def make(): return [(0, 1)]", "v1/mine.py")
    write("def make(): return [(0, 1), (2, 3)]", "v2/mine.py")
    instances = "[{generator: 'v1/mine.py:make'}, {generator: 'v2/mine.py:make'}]"
    config = f"problem: matching\ninstances: {instances}\nalgorithms: networkx\nreference: false"
    assert values(write(config)) == [1, 2]


@pytest.mark.parametrize(
    ("entry", "edited"),
    [
        ("{name: x, command: ['{python}', -m, main]}", "config/main.py"),
        ("{name: x, command: ['{python}', -m, main]}", "config/helper.py"),
        ("{name: x, command: ['{python}', -m, pack]}", "config/pack/__main__.py"),
        ("{name: x, command: ['{python}', -m, far]}", "elsewhere/far.py"),
        ("{name: x, command: ['{python}', -c, 'import main']}", "config/helper.py"),
        ("{name: x, command: ['{python}', ROOT/elsewhere/far.py]}", "elsewhere/far.py"),
        ("{name: x, command: ['{python}', ROOT/elsewhere/far.py]}", "elsewhere/beside.py"),
        ("{name: x, command: ['{python}', '{m}.py'], params: {m: main}}", "config/main.py"),
        ("{name: x, command: [sh, run.sh]}", "config/helper.py"),
        ("{name: x, command: [sh, -c, 'python main.py | cat']}", "config/main.py"),
        ("{name: x, command: [on-the-path, main.py]}", "elsewhere/on-the-path"),
        ("main:solve", "config/fast.abi3.so"),
        ("main:solve", "elsewhere/far.py"),
        ("far:solve", "elsewhere/beside.py"),
        ("extends_the_path:solve", "config/pack/inner.py"),
    ],
)
def test_an_edit_changes_the_id(write, tmp_path, monkeypatch, entry, edited):
    write("import helper\ndef solve(graph):\n    import fast, far", "config/main.py")
    adds = "import sys\nsys.path.append(__file__.replace('extends_the_path.py', 'pack'))"
    write(f"{adds}\nfrom inner import solve", "config/extends_the_path.py")
    write('python "$(dirname "$0")/main.py" > answer.txt', "config/run.sh")
    for name in ("helper.py", "fast.abi3.so", "answer.txt", "pack/__main__.py", "pack/inner.py"):
        write(ONE, f"config/{name}")
    write(f"import beside\n{ONE}", "elsewhere/far.py")
    write("", "elsewhere/beside.py")
    write("#!/bin/sh", "elsewhere/on-the-path").chmod(0o755)
    monkeypatch.syspath_prepend(tmp_path / "elsewhere")
    monkeypatch.setenv("PATH", str(tmp_path / "elsewhere"), prepend=":")
    config = write(f"{HEAD}algorithms: {entry.replace('ROOT', str(tmp_path))}", "config/c.yaml")

    def run_id():
        found = load_plan(config).runs[0].id
        for name in ("far", "beside"):
            sys.modules.pop(name, None)
        return found

    before = run_id()
    write("what the program wrote", "config/answer.txt")
    assert run_id() == before
    with (tmp_path / edited).open("a") as file:
        file.write("\n# edited")
    assert run_id() != before


EXTENSION = """
    #include <Python.h>
    static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "fast"};
    PyMODINIT_FUNC PyInit_fast(void) {
        PyObject *module = PyModule_Create(&definition);
        PyModule_AddIntConstant(module, "STEP", STEP);
        return module;
    }
"""


def test_a_rebuilt_extension_is_run_again(write, tmp_path):
    headers = Path(sysconfig.get_path("include"))
    if not (shutil.which("cc") and (headers / "Python.h").exists()):
        pytest.skip("needs a C compiler")
    write("import fast\ndef solve(graph): return range(0, 5, fast.STEP)", "mine.py")
    built = tmp_path / f"fast{sysconfig.get_config_var('EXT_SUFFIX')}"
    for step, value in ((5, 1), (2, 3)):
        options = ["-shared", "-fPIC", f"-I{headers}", f"-DSTEP={step}", "-o", built]
        subprocess.run(["cc", write(EXTENSION, "fast.c"), *options], check=True)
        assert values(write(f"{HEAD}algorithms: mine:solve")) == [value]


def test_resuming_says_what_it_takes_on_trust(write, tmp_path, caplog):
    write("import networkx\nprint(open('vertex.txt').read())", "main.py")
    write("1", "vertex.txt")
    entry = "{name: mine, command: ['{python}', main.py, vertex.txt]}"
    config = write(f"{HEAD}algorithms: [{entry}, networkx-random]")
    values(config)
    assert "trust" not in caplog.text
    values(config)
    assert (
        "mine: reusing 1 stored run, since nothing changed in main.py. "
        "Taken on trust: vertex.txt, the package networkx and any other"
    ) in caplog.text
    values(config, retry={"plugins"})
    lines = (tmp_path / "out" / store.RUNS).read_text().splitlines()
    assert [json.loads(line)["algorithm"] for line in lines] == ["mine", "networkx-random", "mine"]


@pytest.fixture
def released(tmp_path):
    """Configs, each with the folder that release 0.1.0 made of it."""
    return shutil.copytree(STORED, tmp_path / "released")


@pytest.mark.parametrize(("name", "reused"), [("same_file_name", 1), ("one_package", 2)])
def test_records_that_could_have_collided_are_kept_but_not_reused(released, caplog, name, reused):
    out = released / name / "out"
    before = (out / store.RUNS).read_bytes()
    (results,) = read_folders([out])
    assert [row["value"] for row in results.rows][:2] == [1, 1]
    assert "may come from other code" in results.caveats[0]
    assert values(released / name / "config.yaml")[:2] == [1, 3]
    assert (out / store.RUNS).read_bytes().startswith(before)
    stored = store.read_records(out)
    assert sum(earlier.is_earlier(stored[each]) for each in load_results(out)["id"]) == reused
    assert "other code" not in " ".join(read_folders([out])[0].caveats)
    assert "0.1.0" in caplog.text


def test_repeats_that_shared_a_seed_are_kept_with_a_warning(released):
    config, out = released / "repeats" / "config.yaml", released / "repeats" / "out"
    before = (out / store.RUNS).read_bytes()
    assert len(set(values(config))) == 1
    assert (out / store.RUNS).read_bytes() == before
    assert "share one seed" in read_folders([out])[0].caveats[0]
    assert len(set(values(config, retry={"outdated"}))) > 1
    assert "share one seed" not in " ".join(read_folders([out])[0].caveats)


def test_a_folder_holds_no_absolute_path(write, tmp_path):
    write("p tw 2 1\n1 2", "project/edge.gr")
    write("p aux sp co 2\nv 1 0 0\nv 2 1 1", "project/places.co")
    config = """
        problem: matching
        instances: [{files: "*.gr"}, {files: edge.gr, coordinates: places.co}]
        algorithms: networkx
        reference: false
    """
    config, out = write(config, "project/c.yaml"), tmp_path / "project" / "out"
    assert values(config) == [1, 1]
    for name in (store.RUNS, store.MANIFEST, store.RESOLVED):
        assert str(tmp_path) not in (out / name).read_text()
    first, second = (each["source"] for each in store.read_records(out).values())
    assert (first["file"], second["options"]) == ("edge.gr", {"coordinates": "places.co"})
    moved = shutil.move(tmp_path / "project", tmp_path / "published")
    again = load_plan(moved / "out" / store.RESOLVED)
    assert [run.id for run in again.runs] == list(store.read_records(moved / "out"))


def test_the_resolved_config_finds_its_plug_ins(write, tmp_path):
    write("def nothing(graph): return []", "project/local.py")
    config = """
        problem: matching
        instances: {generator: path, params: {n: 3}}
        algorithms: local:nothing
        reference: false
    """
    assert values(write(config, "project/c.yaml")) == [0]
    moved = shutil.move(tmp_path / "project", tmp_path / "published")
    again = load_plan(moved / "out" / store.RESOLVED)
    assert [run.id for run in again.runs] == list(store.read_records(moved / "out"))
