"""The public surface, and the changes to it that break a promise.

The surface maps each name, such as ``python / graphs.embed / graph``, to its traits. `make
promises` adds what is new to ``surface.json``, and refuses if anything there is broken. Only
deleting a line of that file withdraws a promise.
"""

import dataclasses
import functools
import importlib
import inspect
import json
import sys
import typing
from pathlib import Path

import pydantic
import typer

import planarlab
from planarlab.algorithms.registry import ALGORITHMS, PROBLEMS
from planarlab.experiments.cli.app import _application
from planarlab.experiments.config import axes
from planarlab.experiments.config.sections import Config
from planarlab.experiments.results import columns, ratios, store
from planarlab.generators import FAMILIES
from planarlab.graphs.formats.options import READ_OPTIONS

SNAPSHOT = Path(__file__).with_name("surface.json")
PACKAGES = ("graphs", "generators", "algorithms", "experiments")
STEP = " / "

_INTERNAL_MEMBERS = {
    "Router": {"forward", "forwarding", "numbers", "strong_component"},
    "DistanceOracle": {"distances_by_number", "lengths"},
    "ShortPaths": {"finder"},
    "FaceList": {"regions", "walks_by_number"},
    "TreeDecomposition": {"first", "members", "parent"},
    "Family": {"load", "optima", "own_parameters", "resolve", "shape_of", "target"},
}
"""They have no underscore because other modules use them, and the manual leaves them out."""

_MAY_GROW = ("words", "bases")
_LIMITS = {"at_least": min, "above": min, "at_most": max}
"""For each limit on a value, how to choose the looser of two."""


def current_surface():
    entries = [
        *_python(),
        *command_entries(("command",), typer.main.get_command(_application())),
        *config_entries(("config",), Config),
        *_registries(),
        *_vocabulary(),
    ]
    return as_surface(entries)


def as_surface(entries):
    return json.loads(json.dumps({STEP.join(name): traits for name, traits in entries}))


def promised_surface():
    return json.loads(SNAPSHOT.read_text(encoding="utf-8"))


def broken_promises(promised, current):
    """Describe each difference that can break a call, command or config that used to work."""
    faults = [f"{name} is gone" for name in promised if name not in current]
    for name, now in current.items():
        if name in promised:
            faults += [
                f"{name}: {trait} was {promised[name].get(trait)!r} and is {now.get(trait)!r}"
                for trait in sorted({*promised[name], *now})
                if not _is_kept(trait, promised[name], now)
            ]
        elif now.get("required") and name.rpartition(STEP)[0] in promised:
            faults.append(f"{name} is new and required")
    return faults


def _is_kept(trait, then, now):
    if trait == "required":
        return trait in then or trait not in now
    if trait in _LIMITS:
        if trait not in now:
            return True
        return trait in then and _LIMITS[trait](then[trait], now[trait]) == now[trait]
    if trait not in then:
        return True
    if trait in _MAY_GROW:
        return set(then[trait]) <= set(now.get(trait, ()))
    # By their text, since 1 == True.
    return trait in now and repr(now[trait]) == repr(then[trait])


def _need(required, default):
    return {"required": True} if required else {"default": default}


def _python():
    # The packages' entries hold the signatures, and a test holds these names to the same objects.
    for name in dir(planarlab):
        yield ("python", name), {}
    for package in PACKAGES:
        module = importlib.import_module(f"planarlab.{package}")
        for name in module.__all__:
            yield from python_entries(("python", f"{package}.{name}"), getattr(module, name))


def python_entries(name, thing):
    if inspect.isclass(thing):
        yield from _class_entries(name, thing)
    elif callable(thing):
        yield name, {"kind": "function"}
        yield from _argument_entries(name, inspect.signature(thing).parameters.values())
    else:
        yield name, {"kind": "value"}


def _class_entries(name, cls):
    """Fields are promised for reading. Constructors are not, so that a class may gain fields."""
    ours = [base for base in cls.__mro__ if base.__module__ != "builtins"]
    yield name, {"kind": "class", "bases": [base.__name__ for base in cls.__mro__[1:-1]]}
    members = {member for base in ours for member in vars(base)}
    if dataclasses.is_dataclass(cls):
        members |= {field.name for field in dataclasses.fields(cls)}
    if issubclass(cls, Exception):
        members |= vars(cls("message")).keys()
    members -= {member for base in ours for member in _INTERNAL_MEMBERS.get(base.__name__, ())}
    in_order = getattr(cls, "_fields", ())
    for member in sorted(member for member in members if not member.startswith("_")):
        found = inspect.getattr_static(cls, member, None)
        if isinstance(found, classmethod | staticmethod):
            yield from python_entries((*name, member), getattr(cls, member))
        elif inspect.isfunction(found):
            yield from python_entries((*name, member), functools.partial(found, None))
        else:
            place = {"position": in_order.index(member)} if member in in_order else {}
            yield (*name, member), {"kind": "attribute", **place}


def _argument_entries(name, arguments):
    for position, argument in enumerate(arguments):
        if argument.kind in (argument.VAR_POSITIONAL, argument.VAR_KEYWORD):
            is_star = argument.kind == argument.VAR_POSITIONAL
            yield ((*name, "*"), {"position": position}) if is_star else ((*name, "**"), {})
            continue
        traits = _need(argument.default is argument.empty, argument.default)
        if argument.kind != argument.KEYWORD_ONLY:
            traits["position"] = position
        if argument.kind != argument.POSITIONAL_ONLY:
            traits["by_name"] = True
        yield (*name, argument.name), traits


def command_entries(name, command):
    yield name, {}
    position = 0
    for option in command.params:
        traits = _need(option.required, option.default)
        if option.multiple or option.nargs == -1:
            traits["repeatable"] = True
        if option.param_type_name == "argument":
            position += 1
            yield (*name, f"argument {position}"), traits
        else:
            for spelling in (*option.opts, *option.secondary_opts):
                yield (*name, spelling), {**traits, "takes_value": not option.is_flag}
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from command_entries((*name, word), subcommand)


def config_entries(name, section):
    for key, field in section.model_fields.items():
        traits = _need(field.is_required(), field.default)
        if isinstance(field.default, pydantic.BaseModel):
            # Only what differs from the defaults of its keys, so that it may gain keys.
            traits = {"default": field.default.model_dump(exclude_defaults=True)}
        parts = list(_type_parts(field.annotation))
        if words := [part for part in parts if isinstance(part, str)]:
            traits["words"] = words
        yield (*name, key), traits
        for part in parts:
            if isinstance(part, type(pydantic.BaseModel)):
                yield from config_entries((*name, key), part)
    for key in getattr(section, "further_keys", ()):
        yield (*name, key), {}


def _type_parts(annotation):
    yield annotation
    for part in typing.get_args(annotation):
        yield from _type_parts(part)


def _registries():
    for problem in PROBLEMS:
        name = ("problem", problem.name)
        yield name, {"sense": problem.sense, "default": problem.default_algorithm}
        yield from parameter_entries(name, problem.parameters)
    for algorithm in ALGORITHMS:
        name = ("algorithm", algorithm.problem, algorithm.name)
        yield name, {}
        yield from parameter_entries(name, algorithm.parameters)
    for family in FAMILIES:
        yield ("generator", family.name), {}
        yield from parameter_entries(("generator", family.name), family.parameters)
    yield ("reader",), {}
    yield from parameter_entries(("reader",), READ_OPTIONS)


def parameter_entries(name, parameters):
    for each in parameters:
        traits = {"kind": each.kind, **_need(each.required, each.default)}
        traits |= {key: value for key in _LIMITS if (value := getattr(each, key)) is not None}
        yield (*name, each.name), traits | ({"words": each.words} if each.words else {})


def _vocabulary():
    lists = {
        "range key": axes.RANGE_KEYS,
        "result column": columns.COLUMNS,
        "status": store.STATUSES,
        "reference kind": ratios.REFERENCE_KINDS,
    }
    return [((kind, word), {}) for kind, words in lists.items() for word in words]


def _record():
    current = current_surface()
    if faults := broken_promises(promised_surface() if SNAPSHOT.exists() else {}, current):
        sys.exit("\n".join([f"{SNAPSHOT.name} is unchanged, as promises are broken:", *faults]))
    lines = (f"{json.dumps(name)}: {json.dumps(current[name])}" for name in sorted(current))
    SNAPSHOT.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    print(f"{SNAPSHOT.name} holds {len(current)} names")


if __name__ == "__main__":
    _record()
