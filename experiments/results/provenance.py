"""What produced a result: the code, the libraries and the machine."""

import functools
import hashlib
import importlib.metadata
import importlib.resources
import platform
import subprocess
from pathlib import Path

import psutil

from planarlab.graphs.parameters import format_bytes
from planarlab.graphs.runtime.cores import available_cores
from planarlab.graphs.runtime.system import processor_model

_LIBRARIES = ("numba", "numpy", "scipy", "networkx")


@functools.cache
def code_version() -> str:
    """Return planarlab's version with a hash of the sources that a run executes."""
    digest = hashlib.sha256()
    for package in ("graphs", "generators", "algorithms"):
        folder = Path(str(importlib.resources.files(f"planarlab.{package}")))
        for path in sorted(folder.rglob("*.py")):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))  # As git writes on Windows.
    return f"{importlib.metadata.version('planarlab')}+{digest.hexdigest()[:8]}"


def provenance() -> dict[str, str]:
    """Describe this installation and machine."""
    return {
        "planarlab": code_version(),
        **_commit(),
        "python": platform.python_version(),
        **{name: importlib.metadata.version(name) for name in _LIBRARIES},
        "host": platform.node(),
        "system": platform.platform(),
        "processor": processor(),
        "memory": format_bytes(psutil.virtual_memory().total),
    }


def _commit() -> dict[str, str]:
    """Name the commit that planarlab runs from, if it runs from its own checkout."""
    root = Path(__file__).resolve().parents[2]
    if not (root / ".git").exists():
        return {}

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
        output = subprocess.run(command, capture_output=True, check=True).stdout
        return output.decode(errors="replace").strip()

    try:
        changed = git("status", "--porcelain", "--untracked-files=no")
        return {"commit": git("rev-parse", "HEAD") + (" with changes" if changed else "")}
    except (OSError, subprocess.CalledProcessError):
        return {}


@functools.cache
def processor() -> str:
    """Describe what decides how fast a run goes here."""
    return f"{processor_model()}, {available_cores()} cores available"
