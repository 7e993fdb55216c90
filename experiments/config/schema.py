"""A JSON Schema of configs, for completion and checks in an editor.

It follows the models in ``config``, loosened to the short forms that they accept, and gets its
names and parameters from the registries.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from planarlab.algorithms.registry import ALGORITHMS, PROBLEMS
from planarlab.experiments.config.axes import RANGE_KEYS
from planarlab.experiments.config.sections import Config
from planarlab.generators import FAMILIES
from planarlab.graphs.formats.options import READ_OPTIONS
from planarlab.graphs.parameters import Parameter

Schema = dict[str, Any]

# An editor types scalars as YAML does, which is not how planarlab reads them.
_SCALAR = {"type": ["string", "number", "boolean", "null"]}
_AXIS = {"$ref": "#/$defs/Axis"}
_PLUGIN = {"type": "string", "pattern": ":"}


def config_schema() -> Schema:
    """Build the schema for this installation."""
    schema = Config.model_json_schema()
    sections = schema["$defs"]
    for section in (schema, *sections.values()):
        section["additionalProperties"] = False
        section["properties"] = {k: _loosened(v) for k, v in section["properties"].items()}
    for section in (schema, sections["Experiment"]):
        section["properties"]["problem"] = {"enum": [problem.name for problem in PROBLEMS]}
    for switch in (sections["Reference"], sections["Keep"]):
        switch["type"] = ["object", "boolean", "string"]
        switch["pattern"] = "^(yes|no|on|off|true|false)$"
    one = {"anyOf": [_SCALAR, _mapping(dict.fromkeys(RANGE_KEYS, _SCALAR), ("from", "to"))]}
    sections["Axis"] = _one_or_more(one)

    instance, algorithm = sections["InstanceEntry"], sections["AlgorithmEntry"]
    del instance["properties"]["graphs"]  # No file can hold them.
    instance["properties"] |= _described(READ_OPTIONS, _SCALAR) | {"seeds": _AXIS}
    _add_names(instance, "generator", {family.name: family.parameters for family in FAMILIES})
    parameters: defaultdict[str, list[Parameter]] = defaultdict(list)
    for entry in ALGORITHMS:
        parameters[entry.name] += entry.parameters
    names = _add_names(algorithm, "name", parameters)
    sections["AlgorithmEntry"] = {"anyOf": [names, algorithm]}
    drawing = sections["DrawingEntry"]
    sections["DrawingEntry"] = {"anyOf": [drawing["properties"]["algorithm"], drawing]}
    return {"$schema": "http://json-schema.org/draft-07/schema#", **schema, "title": "planarlab"}


def _add_names(section: Schema, key: str, parameters: Mapping[str, Iterable[Parameter]]) -> Schema:
    """Offer the registry's names under ``key``, each with its own parameters."""
    names = {"anyOf": [{"enum": list(parameters)}, _PLUGIN]}
    axes = {"type": "object", "additionalProperties": _AXIS}
    for sweep, shape in (("params", axes), ("zip", _one_or_more(axes))):
        section["properties"][sweep] = _with_help(shape, section["properties"][sweep])
    cases = [
        {
            "if": {"properties": {key: {"const": name}}, "required": [key]},
            "then": {"properties": {"params": _mapping(_described(own, _AXIS))}},
        }
        for name, own in parameters.items()
    ]
    section |= {
        "if": {"required": ["command"]},
        "else": {"properties": {key: names}, "allOf": cases},
    }
    return names


def _loosened(shape: Schema) -> Schema:
    """Allow a single value for a list, and any scalar for another."""
    kind = shape.get("anyOf", [shape])[0]
    if "$ref" in kind or "enum" in kind or kind.get("type") == "object":
        loose = {key: value for key, value in kind.items() if key != "default"}
    elif kind.get("type") == "array":
        loose = _one_or_more(_loosened(kind["items"]))
    else:
        loose = _SCALAR
    return _with_help(loose, shape)


def _with_help(shape: Schema, source: Schema) -> Schema:
    return shape | {key: source[key] for key in ("description",) if key in source}


def _one_or_more(item: Schema) -> Schema:
    return {"anyOf": [item, {"type": "array", "items": item, "minItems": 1}]}


def _mapping(properties: Schema, required: Iterable[str] = ()) -> Schema:
    closed = {"type": "object", "properties": properties, "additionalProperties": False}
    return closed | {"required": list(required)}


def _described(parameters: Iterable[Parameter], shape: Schema) -> Schema:
    return {each.name: shape | {"description": each.description} for each in parameters}
