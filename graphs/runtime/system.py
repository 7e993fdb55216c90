"""All that differs between Linux, macOS and Windows: processes, memory, files and the terminal.

Modules with kernels import this one inside functions, so that an edit here compiles nothing anew.
psutil is imported late, since every command loads this module and few start a process.
"""

from __future__ import annotations

import contextlib
import ctypes
import errno
import functools
import glob
import io
import os
import platform
import re
import shlex
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import psutil

_POLL_SECONDS = 0.005
_SECONDS_TO_LET_GO = 2.0
"""How long Windows may take to release the files of a killed process, or a scanner its own."""

# Processes

_MARKS = "PLANARLAB_GROUPS"
"""Windows cannot list a group, so its members inherit this variable, with the innermost last."""

# A guard is a process of its own, because one that spins with the GIL held can notice nothing.
_POSIX_GUARD = """
import os, shutil, signal, sys
sys.stdin.read()
try:
    os.killpg(int(sys.argv[1]), signal.SIGKILL)
finally:
    if sys.argv[2]:
        shutil.rmtree(sys.argv[2], ignore_errors=True)
    os._exit(0)
"""
_WINDOWS_GUARD = f"import sys, {__name__} as system; system._guard(*sys.argv[1:])"
_WINDOWS_ENDINGS = {
    0xC0000005: "access violation",
    0xC0000017: "out of memory",
    0xC00000FD: "stack overflow",
    0xC0000135: "a DLL is missing",
    0xC000013A: "Ctrl-C or Ctrl-Break, which it does not handle",
    0xC0000409: "aborted",
}


class Group:
    """A process and all that it starts. They hear no Ctrl-C, and end if this process dies.

    ``variables`` are added to the environment, and ``streams`` go to ``subprocess.Popen``.
    ``scratch`` is a folder for the group's temporary files, which is removed with the group.
    """

    def __init__(
        self,
        command: Sequence[str],
        variables: Mapping[str, str] | None = None,
        scratch: str = "",
        **streams: Any,
    ) -> None:
        self._scratch = scratch
        self._mark = os.urandom(8).hex()
        self._stopped = False
        self._stopping = threading.Lock()
        environment = {**os.environ, **(variables or {})}
        if scratch:
            environment |= dict.fromkeys(("TMPDIR", "TEMP", "TMP"), scratch)
        apart: dict[str, Any]
        if sys.platform == "win32":
            environment[_MARKS] = f"{environment.get(_MARKS, '')} {self._mark}".strip()
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        else:
            apart = {"start_new_session": True}
        self.leader: subprocess.Popen[bytes] = subprocess.Popen(
            command, env=environment, **apart, **streams
        )
        """On Windows, a virtual environment's Python is a launcher, and the real one its child."""
        if sys.platform == "win32":
            guard = ["-P", "-c", _WINDOWS_GUARD, self._mark]
            apart = {"creationflags": subprocess.CREATE_NO_WINDOW}  # To outlive a closed console.
        else:
            guard = ["-I", "-S", "-c", _POSIX_GUARD, str(self.leader.pid)]
        self._guard = subprocess.Popen(
            [sys.executable, *guard, scratch], stdin=subprocess.PIPE, **apart
        )

    def followers(self) -> set[psutil.Process]:
        """Find all members but the leader, orphans too."""
        return _followers(self.leader.pid, self._mark)

    def stop(self) -> None:
        """Kill all members, whatever they are doing. Any thread may do so, at any time."""
        with self._stopping:
            if self._stopped:
                return
            self._stopped = True
            followers = self.followers()  # With those that have left the group.
            if sys.platform != "win32":
                with contextlib.suppress(OSError):
                    os.killpg(self.leader.pid, signal.SIGKILL)
            self.leader.kill()
            _kill(followers)
            self.leader.wait()
            if sys.platform == "win32":
                _kill_marked(self._mark)
                _kill(_descendants(self._guard.pid))
            _remove_folder(self._scratch)
            self._guard.kill()
            self._guard.wait()
            for pipe in filter(None, (self._guard.stdin, self.leader.stdin)):
                with contextlib.suppress(OSError):
                    pipe.close()


def own_followers() -> set[psutil.Process]:
    """Find this process's descendants, and the others of the group that it heads."""
    return _followers(os.getpid(), os.environ.get(_MARKS, "").rpartition(" ")[2])


def kill_own_followers(spared: Collection[psutil.Process]) -> None:
    """End what this process has started since :func:`own_followers` returned ``spared``."""
    _kill(own_followers().difference(spared))


def is_running(process: psutil.Process) -> bool:
    """Whether a process has yet to end."""
    import psutil

    with contextlib.suppress(psutil.Error):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def describe_exit(code: int) -> str:
    """Say how a process ended."""
    if sys.platform == "win32":
        if cause := _WINDOWS_ENDINGS.get(code):
            return f"ended with status 0x{code:X} ({cause})"
    elif code < 0:
        hint = "; the machine may have run out of memory" if -code == signal.SIGKILL else ""
        return f"ended on signal {-code} ({signal.strsignal(-code)}){hint}"
    return f"ended with exit code {code}"


def _followers(leader: int, mark: str) -> set[psutil.Process]:
    import psutil

    found = _descendants(leader)
    if sys.platform == "win32":
        found.update(each for each in _marked(mark) if each.pid != leader)
    else:
        for pid in psutil.pids():
            # macOS lists a process 0, which getpgid takes to mean the caller.
            with contextlib.suppress(OSError, psutil.Error):
                if pid not in (0, leader) and os.getpgid(pid) == leader:
                    found.add(psutil.Process(pid))
    return found


def _descendants(pid: int) -> set[psutil.Process]:
    import psutil

    with contextlib.suppress(psutil.Error):
        return set(psutil.Process(pid).children(recursive=True))
    return set()


_strangers: set[psutil.Process] = set()
"""Processes that are known to be of no group, and need not be read again."""


def _marked(mark: str) -> set[psutil.Process]:
    import psutil

    found = set()
    for pid in psutil.pids() if mark else ():
        with contextlib.suppress(OSError, psutil.Error):
            if (process := psutil.Process(pid)) not in _strangers:
                marks = process.environ().get(_MARKS, "").split()
                if mark in marks:
                    found.add(process)
                elif not marks and process.create_time() < time.time() - 60:
                    _strangers.add(process)  # A young one may not have its environment yet.
    return found


def _kill(processes: Collection[psutil.Process]) -> None:
    import psutil

    for process in processes:
        with contextlib.suppress(psutil.Error):
            process.kill()
    if sys.platform == "win32":  # Until they are gone, their files cannot be removed.
        deadline = time.monotonic() + _SECONDS_TO_LET_GO
        while any(map(is_running, processes)) and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)


def _kill_marked(mark: str) -> None:
    """Kill in rounds, since a member may start another in between."""
    deadline = time.monotonic() + _SECONDS_TO_LET_GO
    while (members := _marked(mark)) and time.monotonic() < deadline:
        _kill(members)


def _guard(mark: str, scratch: str) -> None:
    sys.stdin.read()
    _kill_marked(mark)
    _remove_folder(scratch)


def _remove_folder(folder: str) -> None:
    if folder:
        with contextlib.suppress(OSError):
            _patiently(lambda: shutil.rmtree(folder))
        shutil.rmtree(folder, ignore_errors=True)


# Other people's programs

_WINDOWS_PROGRAMS = (".exe", ".com", ".bat", ".cmd", ".py")


def find_program(name: str, folder: Path) -> str | None:
    """Look on the PATH for a bare name, and from ``folder`` for any other."""
    if not os.path.dirname(name):
        return shutil.which(name)
    if sys.platform == "win32":  # Every file passes for executable there.
        paths = (f"{folder / name}{suffix}" for suffix in ("", *_WINDOWS_PROGRAMS))
        return next(filter(is_program, paths), None)
    return shutil.which(folder / name)


def is_program(path: str | Path) -> bool:
    """Whether :func:`start_program` can start a file."""
    if sys.platform == "win32":
        return os.path.isfile(path) and Path(path).suffix.lower() in _WINDOWS_PROGRAMS
    return os.path.isfile(path) and os.access(path, os.X_OK)


def how_to_make_a_program() -> str:
    """Advise on a file that cannot be started."""
    chmod = "" if sys.platform == "win32" else "run chmod +x on it, or "
    return f"{chmod}put its interpreter first"


def start_program(
    command: Sequence[str], folder: Path, stoppable: bool, **streams: Any
) -> subprocess.Popen[bytes]:
    """Start a program in a folder. Only a ``stoppable`` one is fit for :func:`send_break`."""
    if sys.platform == "win32":
        # Windows would look in our folder instead of the program's, and for .exe files alone.
        found = find_program(command[0], folder)
        command = [os.path.abspath(found) if found else command[0], *command[1:]]
        suffix = Path(command[0]).suffix.lower()
        if suffix == ".py":
            command = [sys.executable, *command]
        if suffix in (".bat", ".cmd") and (sign := re.search(r'[&|<>^%!"\r\n]', "".join(command))):
            cause = f"cmd.exe runs batch files, and would obey the {sign[0]!r} in the command"
            raise OSError(errno.EINVAL, cause)
        if stoppable:
            streams["creationflags"] = subprocess.CREATE_NEW_PROCESS_GROUP
    return subprocess.Popen(command, cwd=folder, **streams)


def send_break(program: subprocess.Popen[bytes]) -> bool:
    """Send Ctrl-Break to all of a program's processes, if the system has that for SIGTERM."""
    if sys.platform == "win32":
        # It takes a console. Without one, some Pythons raise the second error.
        with contextlib.suppress(OSError, SystemError):
            os.kill(program.pid, signal.CTRL_BREAK_EVENT)
            return True
    return False


def hears_sigterm(pid: int) -> bool | None:
    """Whether a process catches SIGTERM, or blocks it to wait for it. macOS does not tell."""
    if sys.platform == "win32":
        return False
    try:
        masks = re.findall(r"Sig(?:Cgt|Blk):\s*(\w+)", process_file(pid, "status"))
    except OSError:
        return None
    return any(int(mask, 16) & (1 << (signal.SIGTERM - 1)) for mask in masks)


# Memory and the machine


def has_process_files() -> bool:
    """Whether :func:`process_file` can be used."""
    return sys.platform == "linux"


def process_file(pid: int, name: str) -> str:
    """Read what Linux tells of a process, or raise an OSError."""
    return Path(f"/proc/{pid}/{name}").read_text("utf-8", errors="replace")


def resident_bytes() -> int:
    """Return what this process holds now."""
    if held := _own_status(b"VmRSS:"):
        return held
    import psutil

    return int(psutil.Process().memory_info().rss)


def high_water_mark() -> int:
    """Return the most bytes that this process has held, since the mark was last reset."""
    if sys.platform == "win32":
        import psutil

        return int(psutil.Process().memory_info().peak_wset)
    elif sys.platform == "darwin":
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # In bytes, unlike Linux's.
    else:
        return _own_status(b"VmHWM:") or 0


def reset_high_water_mark() -> bool:
    """Lower the mark to what is held now, and return whether the system could."""
    if (switch := _own_file("clear_refs", os.O_WRONLY)) is not None:
        with contextlib.suppress(OSError):
            return bool(os.write(switch, b"5"))
    return False


def release_memory() -> None:
    """Hand freed memory back to the system, where the C library can."""
    if trim := _glibc("malloc_trim"):
        trim(0)


class _Mallinfo(ctypes.Structure):
    _fields_ = (("counts", ctypes.c_size_t * 10),)


def allocated_bytes() -> int | None:
    """Return what the C library has handed out, if it tells."""
    if (mallinfo := _glibc("mallinfo2")) is None:
        return None
    mallinfo.restype = _Mallinfo
    _, _, _, _, mapped, _, _, on_heap, _, _ = mallinfo().counts
    return int(mapped + on_heap)


def processor_model() -> str:
    """Name the processor as its maker does, or else its architecture."""
    model = ""
    with contextlib.suppress(OSError, subprocess.CalledProcessError):
        if sys.platform == "darwin":
            query = ["/usr/sbin/sysctl", "-n", "machdep.cpu.brand_string"]
            model = subprocess.check_output(query, encoding="utf-8").strip()
        elif sys.platform == "linux":
            found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text("utf-8"))
            model = found[1] if found else ""
    return model or platform.processor() or platform.machine()


def _own_status(field: bytes) -> int | None:
    if sys.platform == "linux" and (file := _own_file("status", os.O_RDONLY)) is not None:
        _, found, rest = os.pread(file, 8192, 0).partition(field)
        return int(rest.split(maxsplit=1)[0]) * 1024 if found else None
    return None


@functools.cache
def _own_file(name: str, mode: int) -> int | None:
    """Keep a file of this process open, since opening it costs as much as a tiny run."""
    with contextlib.suppress(OSError):
        return os.open(f"/proc/self/{name}", mode) if has_process_files() else None
    return None


@functools.cache
def _glibc(function: str) -> Any:
    return getattr(ctypes.CDLL(None), function, None) if sys.platform == "linux" else None


# Files

_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)[\d¹²³]", re.IGNORECASE)


def replace_file(draft: Path, target: Path) -> None:
    """Put a draft in the place of a file, whose permissions it takes."""
    if sys.platform == "win32":  # The only permission is read-only, and would pin the draft.
        try:
            _patiently(lambda: os.replace(draft, target))
        except PermissionError:
            cause = "it is open in another program, or read-only"
            raise PermissionError(errno.EACCES, cause, str(target)) from None
    else:
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)


def usable_stem(stem: str) -> str:
    """Avoid the names that Windows keeps for devices, such as ``aux``."""
    return f"{stem}-" if sys.platform == "win32" and _DEVICE.fullmatch(stem) else stem


def _patiently(action: Callable[[], object]) -> None:
    """Try again for a while on Windows, which neither replaces nor removes an open file."""
    deadline = time.monotonic() + _SECONDS_TO_LET_GO
    while sys.platform == "win32" and time.monotonic() < deadline:
        with contextlib.suppress(PermissionError):
            action()
            return
        time.sleep(10 * _POLL_SECONDS)
    action()


# The terminal


def prepare_output() -> None:
    """Let standard output take any name. Windows would write files in a legacy code page."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        is_legacy = sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ
        sys.stdout.reconfigure(encoding="utf-8" if is_legacy else None, errors="backslashreplace")


def is_broken_pipe(error: OSError) -> bool:
    """Whether an error says that the reader of our output has gone."""
    if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:
        return True
    return isinstance(error, BrokenPipeError)


def quoted(word: str) -> str:
    """Write an argument so that it can be pasted into the system's shell."""
    if sys.platform == "win32":
        return word if re.fullmatch(r"[\w.:\\/-]+", word) else f'"{word}"'
    return shlex.quote(word)


def expanded(paths: Iterable[Path]) -> list[Path]:
    """Expand the wildcards in paths from the command line, as Windows's shells do not."""
    if sys.platform == "win32":
        matches = ((path, [] if path.exists() else glob.glob(str(path))) for path in paths)
        return [Path(each) for path, found in matches for each in sorted(found) or [str(path)]]
    return list(paths)
