"""Typed parameters of algorithms and generators.

A value may arrive as text (from a config or the command line) or as a Python object; the
parameter's kind decides what it means, so ``1e5`` is a count and ``no`` is a word where a
count or a word is asked for.
"""

import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import Any, Literal

from planarlab.graphs.errors import InputError, unknown_name

Kind = Literal["integer", "number", "flag", "text", "bytes", "function"]

_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_SIZE = re.compile(r"(.*?)\s*(?:([kmgt])(i?))?b?", re.IGNORECASE | re.DOTALL)
_EXPECTED = {
    "integer": "a whole number",
    "number": "a finite number",
    "flag": "true or false",
    "text": "text",
    "bytes": "a size such as 500MB or 4GB",
    "function": "a Python function",
}


@dataclass(frozen=True)
class Parameter:
    """One named setting. A default of None means that it may be left unset."""

    name: str
    kind: Kind
    description: str
    default: Any = None
    required: bool = False
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    words: tuple[str, ...] = ()
    """The allowed values of a text parameter; for other kinds, words allowed beside them."""
    replaces: str | None = None
    """A parameter that this one is an alternative to."""
    validate: Callable[[Any], object] | None = None
    """Raises an InputError for a value of the right kind that still makes no sense."""

    def parse(self, value: object) -> Any:
        """Convert ``value`` to this parameter's type, or raise an InputError that says why not."""
        if isinstance(value, str) and self.words:
            if value in self.words:
                return value
            if self.kind == "text":
                raise unknown_name(f"value of {self.name}", value, self.words)
        parsed = _convert(self.kind, value)
        if parsed is None:
            expected = " or ".join([_EXPECTED[self.kind], *map(repr, self.words)])
            raise InputError(f"{self.name} must be {expected}, not {value!r}")
        if self.at_least is not None and parsed < self.at_least:
            raise InputError(f"{self.name} must be at least {self.at_least}, not {value}")
        if self.above is not None and parsed <= self.above:
            raise InputError(f"{self.name} must be greater than {self.above}, not {value}")
        if self.at_most is not None and parsed > self.at_most:
            raise InputError(f"{self.name} must be at most {self.at_most}, not {value}")
        if self.validate:
            self.validate(parsed)
        return parsed


def resolve(
    parameters: Iterable[Parameter], given: Mapping[str, object], owner: str
) -> dict[str, Any]:
    """Parse ``given`` and add the defaults. Parameters that stay unset are left out."""
    known = {parameter.name: parameter for parameter in parameters}
    for name in given:
        if name not in known:
            raise unknown_name(f"parameter of {owner}", name, known)
    values = {name: known[name].parse(value) for name, value in given.items() if value is not None}
    replaced = {known[name].replaces: name for name in values}
    for name, parameter in known.items():
        if name in replaced:
            if name in values:
                raise InputError(f"{owner} takes {name} or {replaced[name]}, not both")
        elif name not in values:
            if parameter.required:
                raise InputError(f"{owner} needs the parameter {name}: {parameter.description}")
            if parameter.default is not None:
                values[name] = parameter.default
    return {name: values[name] for name in known if name in values}


def format_bytes(size: float) -> str:
    """Write a size for people, in the decimal units that a ``bytes`` parameter reads."""
    for unit in ("B", "kB", "MB", "GB"):
        if size < 999.5:
            return f"{size:.3g} {unit}"
        size /= 1000
    return f"{size:.3g} TB"


def _convert(kind: Kind, value: object) -> Any:
    """Return the converted value, or None if it is not of this kind."""
    if kind == "text":
        return value if isinstance(value, str) else None
    if kind == "function":
        return value if callable(value) else None
    if kind == "flag":
        return _FLAGS.get(str(value).strip().lower())
    if kind == "bytes":
        return _size(value)
    number = _decimal(value)
    if number is None:
        return None
    if kind == "number":
        return float(number)
    return int(number) if number == number.to_integral_value() else None


def _decimal(value: object) -> Decimal | None:
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        return None
    try:
        number = Decimal(str(float(value) if isinstance(value, Fraction) else value))
    except InvalidOperation:
        return None
    return number if number.is_finite() and math.isfinite(float(number)) else None


def _size(value: object) -> int | None:
    match = _SIZE.fullmatch(str(value).strip())
    if match is None or (number := _decimal(match[1])) is None:
        return None
    power = "kmgt".index(match[2].lower()) + 1 if match[2] else 0
    return int(number * (1024 if match[3] else 1000) ** power)
