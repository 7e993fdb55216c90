import ast
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from planarlab.graphs import jit
from planarlab.graphs.runtime import kernel_cache

CALLER = """
from planarlab.graphs.jit import kernel
from planarlab.graphs.callee import number

@kernel
def answer():
    return number()
"""
CALLEE = """
from planarlab.graphs.jit import kernel

@kernel
def number():
    return {}
"""
# It prints the answer, and 1 if that came from the cache.
PROGRAM = """
from numba.core import event
from planarlab.graphs.caller import answer
with event.install_recorder("numba:compile") as compiled:
    print(answer(), int(not compiled.buffer))
"""


@pytest.fixture
def package(tmp_path):
    """The package as a wheel lays it out, with the real decorator and two small modules."""
    folder = tmp_path / "planarlab" / "graphs"
    runtime = Path(kernel_cache.__file__).parent
    shutil.copytree(runtime, folder / "runtime", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(jit.__file__, folder)
    for each in (folder.parent, folder, folder / "runtime"):
        (each / "__init__.py").touch()
    (folder / "caller.py").write_text(CALLER)
    (folder / "callee.py").write_text(CALLEE.format(1))
    return folder


def run(package, cache):
    environment = {**os.environ, "PLANARLAB_CACHE": str(cache), "NUMBA_DISABLE_JIT": "0"}
    command = [sys.executable, "-B", "-c", PROGRAM]
    return subprocess.check_output(command, cwd=package.parents[1], env=environment, text=True)


def test_an_edited_callee_in_another_module_takes_effect(package, tmp_path):
    assert run(package, tmp_path / "cache") == "1 0\n"
    assert run(package, tmp_path / "cache") == "1 1\n"
    (package / "callee.py").write_text(CALLEE.format(2))
    assert run(package, tmp_path / "cache") == "2 0\n"


def test_kernels_run_where_no_cache_can_be_written(package):
    assert run(package, Path(os.devnull) / "cache") == "1 0\n"
    assert not list(package.rglob("*.nbi"))


def test_a_callee_is_found_in_another_package_and_through_links(package, tmp_path):
    other = package.parent / "algorithms"
    other.mkdir()
    (other / "__init__.py").touch()
    callee = (package / "callee.py").rename(other / "callee.py")
    (package / "caller.py").write_text(CALLER.replace("graphs.callee", "algorithms.callee"))
    # As an installer does that links each file to a store.
    for number, path in enumerate(list(package.parent.rglob("*.py"))):
        path.symlink_to(path.rename(tmp_path / f"stored{number}"))
    assert run(package, tmp_path / "cache") == "1 0\n"
    callee.write_text(CALLEE.format(2))
    assert run(package, tmp_path / "cache") == "2 0\n"


def test_the_pattern_finds_every_import_that_python_does():
    root = Path(kernel_cache.__file__).parents[2]
    for package in ("graphs", "generators", "algorithms"):
        paths = list((root / package).rglob("*.py"))
        assert paths
        for path in paths:
            names = set()
            for node in ast.parse(path.read_bytes()).body:
                if isinstance(node, ast.ImportFrom):
                    names |= {node.module, *(f"{node.module}.{each.name}" for each in node.names)}
                elif isinstance(node, ast.Import):
                    names |= {each.name for each in node.names}
            ours = [name.split(".")[1:] for name in names if name.startswith("planarlab.")]
            stems = [root.joinpath(*parts) for parts in ours]
            files = {file for at in stems for file in (at.with_suffix(".py"), at / "__init__.py")}
            assert set(filter(Path.is_file, files)) <= kernel_cache.imports_of(path), path


def age(path, days):
    os.utime(path, (time.time() - days * 24 * 3600,) * 2)


def test_a_new_folder_displaces_only_those_of_its_module_that_are_long_unused(package, tmp_path):
    cache, long = tmp_path / "cache", kernel_cache.UNUSED_DAYS + 1
    kept = {
        f"planarlab.graphs.caller-{'0' * 16}": kernel_cache.UNUSED_DAYS - 1,
        f"planarlab.graphs.other-{'1' * 16}": long,
        "planarlab.graphs.caller-notes": long,
    }
    unused = f"planarlab.graphs.caller-{'2' * 16}"
    for name, days in (kept | {unused: long}).items():
        (cache / name).mkdir(parents=True)
        (cache / name / "content").touch()
        age(cache / name, days)
    link = cache / f"planarlab.graphs.caller-{'3' * 16}"
    link.symlink_to(cache / "planarlab.graphs.caller-notes")
    assert run(package, cache) == "1 0\n"
    assert {path.parent.name for path in cache.glob("*/content")} == {*kept, link.name}
    assert len(list(cache.iterdir())) == len(kept) + 3


def test_an_install_in_use_keeps_its_folders_when_another_is_added(package, tmp_path):
    cache = tmp_path / "cache"
    other = shutil.copytree(package.parent, tmp_path / "other" / "planarlab") / "graphs"
    run(package, cache)
    for folder in cache.iterdir():
        age(folder, 1000)
    assert run(package, cache) == "1 1\n"
    assert run(other, cache) == "1 0\n"
    assert run(package, cache) == "1 1\n"
    assert len(list(cache.iterdir())) == 4


def test_a_process_survives_the_loss_of_its_folders(package, tmp_path):
    with (package / "caller.py").open("a") as file:
        file.write("import os, shutil; shutil.rmtree(os.environ['PLANARLAB_CACHE'])")
    assert run(package, tmp_path / "cache") == "1 0\n"
