"""The module of differences between systems, and that no other module has any."""

import ast
import errno
import io
import os
import re
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from planarlab.graphs.runtime import system

if sys.platform != "linux":
    pytest.skip("the imitations are built on Linux", allow_module_level=True)

from tests.simulated.systems import ROOT, Platform

SPECIFIC = re.compile(
    r"""sys\.platform | os\.name | platform\.system | ctypes\.(CDLL\(None\)|WinDLL|windll|c_u?long)
    | os\.(kill|killpg|fork|nice|uname|pread|pwrite|mkfifo|wait\w*|getuid|sysconf|sched_\w+)
    | os\.[gs]et(sid|pgid|pgrp) | signal\.(SIG(?!INT$|_)\w+|CTRL_\w+|alarm|setitimer|pthread_\w+)
    | (fcntl|resource|select|selectors|termios|pwd|msvcrt|winreg)\.\w+ | shlex\.(quote|join|split)
    | (start_new_session|process_group|preexec_fn|pass_fds|creationflags)=
    | '/?(proc|dev|tmp|sys/fs)/.*""",
    re.VERBOSE,
)
# These have kernels or lie below them, and cannot import the module. Each has a way round.
EXCEPTIONS = {
    "graphs/runtime/cores.py": {"os.sched_getaffinity", "'proc/self/cgroup'"} | {"'sys/fs/cgroup'"},
    "graphs/runtime/hardware.py": {"sys.platform"},
}


def specific_names(source):
    names = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom):
            names.update(f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.keyword):
            names.add(f"{node.arg}=")
        elif isinstance(node, ast.Attribute | ast.Constant):
            names.add(ast.unparse(node))
        elif isinstance(node, ast.Call):
            names.add(ast.unparse(node))
            if takes_the_locales_encoding(node):
                yield "text without an encoding"
    yield from filter(SPECIFIC.fullmatch, names)


def takes_the_locales_encoding(call):
    name = ast.unparse(call.func)
    keywords = {each.arg for each in call.keywords}
    if "encoding" in keywords:
        return False
    if name == "open" or name.endswith("path.open"):
        return not any(re.fullmatch(r"'[rwxa+]*b\+?'", ast.unparse(each)) for each in call.args)
    enough = {".read_text": 1, ".write_text": 2}.get(name[name.rfind(".") :], 0)
    return len(call.args) < enough or (name.startswith("subprocess.") and "text" in keywords)


def test_no_other_module_knows_the_system():
    found = {
        path.relative_to(ROOT).as_posix(): set(specific_names(path.read_bytes()))
        for package in ("planarlab", "graphs", "generators", "algorithms", "experiments")
        for path in (ROOT / package).rglob("*.py")
    }
    assert found.pop("graphs/runtime/system.py")
    found["graphs/runtime/cores.py"].discard("text without an encoding")  # Linux's own files.
    assert {path: names for path, names in found.items() if names} == EXCEPTIONS


@pytest.mark.parametrize(
    "source",
    [
        "os.killpg(1, 9)",
        "from signal import SIGKILL",
        "Path(f'/proc/{pid}/stat')",
        "Popen(command, start_new_session=True)",
        "ctypes.CDLL(None)",
        "open(name, 'w')",
        "path.read_text()",
    ],
)
def test_a_specific_name_is_noticed(source):
    assert list(specific_names(source))


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(system, "sys", Platform("win32"))


def test_a_group_ends_whole_and_takes_its_folder_along(tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    script = 'touch "$TMPDIR/$NAME"; sleep 600 & echo $!'
    before = set(psutil.Process().children())
    group = system.Group(["sh", "-c", script], {"NAME": "a"}, str(scratch), stdout=subprocess.PIPE)
    with group.leader.stdout as output:
        orphan = psutil.Process(int(output.readline()))
    assert group.leader.wait() == 0
    assert group.followers() == {orphan}
    assert os.listdir(scratch) == ["a"]
    group.stop()
    group.stop()
    assert not scratch.exists()
    assert set(psutil.Process().children()) <= before
    psutil.wait_procs([orphan], timeout=2)
    assert not system.is_running(orphan)


@pytest.mark.usefixtures("windows")
def test_a_crash_on_windows_is_named():
    assert system.describe_exit(3221225477) == "ended with status 0xC0000005 (access violation)"
    assert system.describe_exit(3) == "ended with exit code 3"


@pytest.mark.usefixtures("windows")
def test_windows_goes_by_a_programs_suffix(tmp_path):
    for name in ("solver", "solver.exe", "run.sh"):
        (tmp_path / name).touch(0o755)
    assert system.find_program("./solver", tmp_path) == str(tmp_path / "solver.exe")
    assert system.find_program("./run.sh", tmp_path) is None
    assert "chmod" not in system.how_to_make_a_program()


@pytest.mark.usefixtures("windows")
def test_a_batch_file_gets_no_text_that_its_shell_would_obey(tmp_path):
    (tmp_path / "run.bat").write_text("#!/bin/sh\nexit $#")
    (tmp_path / "run.bat").chmod(0o755)
    assert system.start_program(["./run", "a b", "c"], tmp_path, False).wait() == 2
    with pytest.raises(OSError, match="would obey the '&'"):
        system.start_program(["./run", "salt & pepper"], tmp_path, False)


@pytest.mark.usefixtures("windows")
def test_windows_waits_for_an_open_file_and_then_says_why_it_failed(tmp_path, monkeypatch):
    replace = os.replace
    refusals = [PermissionError(errno.EACCES, "Access is denied")] * 2

    def replace_unless_open(*paths):
        if refusals:
            raise refusals.pop()
        replace(*paths)

    monkeypatch.setattr(os, "replace", replace_unless_open)
    draft = tmp_path / "draft"
    target = tmp_path / "runs.csv"
    draft.write_text("first")
    system.replace_file(draft, target)
    refusals += [PermissionError(errno.EACCES, "Access is denied")] * 1000
    draft.write_text("second")
    with pytest.raises(PermissionError, match="open in another program"):
        system.replace_file(draft, target)
    assert target.read_text() == "first"


@pytest.mark.parametrize(
    ("name", "output", "stem", "word", "is_broken", "paths"),
    [
        ("win32", "\N{GREEK SMALL LETTER DELTA}", "aux-", '"a b\\c"', True, ["r1", "r2", "s*"]),
        ("darwin", "\\u03b4", "aux", "'a b\\c'", False, ["r*", "s*"]),
    ],
)
def test_names_and_the_terminal(monkeypatch, tmp_path, name, output, stem, word, is_broken, paths):
    monkeypatch.setattr(system, "sys", Platform(name))
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.chdir(tmp_path)
    system.sys.stdout = stream = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    system.prepare_output()
    stream.write("\N{GREEK SMALL LETTER DELTA}")
    assert stream.buffer.getvalue().decode() == output
    assert (system.usable_stem("aux"), system.usable_stem("auxin")) == (stem, "auxin")
    assert system.quoted("a b\\c") == word
    assert system.is_broken_pipe(OSError(errno.EINVAL, "")) == is_broken
    assert not system.is_broken_pipe(OSError(errno.EINVAL, "", "what?.csv"))
    for folder in ("r2", "r1"):
        Path(folder).mkdir()
    assert system.expanded([Path("r*"), Path("s*")]) == list(map(Path, paths))
    monkeypatch.setattr(system, "_glibc", system._glibc.__wrapped__)  # It remembers Linux.
    assert system.allocated_bytes() is None
