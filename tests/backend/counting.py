"""A pytest plug-in for networkx's tests, which counts the answers of each served function."""

import collections
import importlib
import json
from pathlib import Path

from planarlab.backend.info import SERVED

ANSWERS = collections.Counter()


def _counted(name, function):
    def call(*args, **kwargs):
        result = function(*args, **kwargs)
        ANSWERS[name] += 1
        return result

    return call


def pytest_sessionstart():
    for name, served in SERVED.items():
        module = importlib.import_module(f"planarlab.backend.{served.module}")
        setattr(module, name, _counted(name, getattr(module, name)))


def pytest_sessionfinish():
    Path("answers.json").write_text(json.dumps(ANSWERS), encoding="utf-8")
