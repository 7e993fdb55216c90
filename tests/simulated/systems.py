"""Make Python on Linux behave as it is documented to on Windows or macOS.

Every Python that inherits :func:`environment` calls :func:`imitate` as it starts.
"""

import ctypes
import multiprocessing
import os
import re
import resource
import shlex
import signal
import subprocess
import sys
import threading
import types
from pathlib import Path

import psutil

from planarlab.graphs.runtime import system

ROOT = Path(__file__).resolve().parents[2]
NEW_PROCESS_GROUP = 0x200
NO_WINDOW = 0x8000000
CTRL_BREAK_EVENT = 1001
KILL = 9


class Platform:
    """The module sys with another platform, since the libraries must still see the real one."""

    def __init__(self, name):
        self.platform = name

    def __getattr__(self, name):
        return getattr(sys, name)


def environment(name, folder):
    """Return the variables for a process that is to run under "win32" or "darwin"."""
    home = Path(folder, "simulation")
    (home / "temp").mkdir(parents=True)
    # Like the real launcher, it stays as Python's parent and sits out Ctrl-C and Ctrl-Break.
    launcher = home / "python.exe"
    launcher.write_text(f'#!/bin/sh\ntrap : INT USR1\n{shlex.quote(sys.executable)} "$@"\nexit $?')
    launcher.chmod(0o755)
    start = f"from {__name__} import imitate\nimitate({name!r}, {str(launcher)!r})\n"
    (home / "sitecustomize.py").write_text(start)
    return os.environ | {"PYTHONPATH": f"{home}{os.pathsep}{ROOT}", "TMPDIR": str(home / "temp")}


def imitate(name, launcher):
    system.sys = Platform(name)
    system.process_file = _raising(FileNotFoundError)
    multiprocessing.set_start_method("spawn")
    del os.sched_getaffinity
    if name == "darwin":
        _imitate_macos()
    else:
        sys.executable = launcher
        sys.stdout.reconfigure(encoding="cp1252", errors="strict")
        _imitate_windows_processes()
        _imitate_windows_signals()
        _imitate_windows_memory()


def _imitate_macos():
    pids = psutil.pids
    psutil.pids = lambda: [0, *pids()]
    psutil.Process.memory_full_info = _raising(psutil.AccessDenied)
    resource.getrusage = lambda _: types.SimpleNamespace(ru_maxrss=_peak_bytes("self"))


def _imitate_windows_processes():
    start = subprocess.Popen.__init__

    def create_process(self, command, *, creationflags=0, start_new_session=False, **options):
        if os.path.dirname(command[0]):  # It is looked for from our folder, and not from `cwd`.
            command = [os.path.abspath(command[0]), *command[1:]]
        if str(command[0]).endswith(".py"):
            raise OSError(8, "%1 is not a valid Win32 application")
        if creationflags & (NEW_PROCESS_GROUP | NO_WINDOW):  # Out of the reach of Ctrl-C.
            options["process_group"] = 0
        start(self, command, **options)

    subprocess.Popen.__init__ = create_process
    subprocess.CREATE_NEW_PROCESS_GROUP = NEW_PROCESS_GROUP
    subprocess.CREATE_NO_WINDOW = NO_WINDOW
    del os.fork, os.setsid, os.getpgid, os.pread


def _imitate_windows_signals():
    kill = os.kill
    killpg = os.killpg
    wait = threading.Condition.wait

    def signal_or_kill(pid, number):
        if number == CTRL_BREAK_EVENT:
            killpg(pid, signal.SIGBREAK)
        else:
            kill(pid, number and KILL)  # psutil's Linux half sends 0 to look for a process.

    def wait_unheeding(self, timeout=None):
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return wait(self, timeout)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)

    os.kill = signal_or_kill
    threading.Condition.wait = wait_unheeding
    signal.CTRL_BREAK_EVENT = CTRL_BREAK_EVENT
    signal.SIGBREAK = signal.SIGUSR1
    for kind in (subprocess.Popen, psutil.Process):
        kind.kill = kind.terminate
    del os.killpg, signal.SIGKILL


def _imitate_windows_memory():
    info = psutil.Process.memory_info
    load = ctypes.CDLL.__init__

    def memory_info(self):
        peak = _peak_bytes("self") if self.pid == os.getpid() else None
        return types.SimpleNamespace(rss=info(self).rss, peak_wset=peak)

    def load_by_name(self, name, *arguments, **options):
        load(self, os.fspath(name), *arguments, **options)

    memory_info.cache_activate = info.cache_activate
    memory_info.cache_deactivate = info.cache_deactivate
    psutil.Process.memory_info = memory_info
    ctypes.CDLL.__init__ = load_by_name


def _peak_bytes(pid):
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1])


def _raising(error):
    def fail(*_):
        raise error()

    return fail
