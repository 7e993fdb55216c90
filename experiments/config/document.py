"""YAML read as text, with the line of every value.

YAML's own typing makes ``no`` a boolean, ``010`` eight and ``1e5`` a string. Here every scalar
stays text, and the schema decides what it means.
"""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, ClassVar

import yaml

from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.decoding import read_text

Location = tuple[str | int, ...]
"""The keys and list positions that lead to a value."""

MAX_VALUES = 100_000
MAX_DEPTH = 20

_STANDARD_TAG = "tag:yaml.org,2002:"
_HINTS = {
    "alias": "put quotes around a value that starts with *",
    "'\\t'": "indent with spaces, not tabs",
    "'`'": "remove the Markdown fence",
    "escape": "write a path with / or in single quotes",
    "single document": "list several experiments under the key 'experiments'",
}


@dataclass(frozen=True)
class Document:
    """A file's content as nested dicts, lists, text and None."""

    path: Path
    text: str
    content: Any
    lines: dict[Location, int]
    origins: dict[Location, str] = field(default_factory=dict)
    """What set the values that are not the file's."""
    folder_name: ClassVar[str] = "the config's folder"

    def error(self, location: Location, message: str) -> InputError:
        """Build an error that names the line of ``location``, or of what encloses it."""
        written: Location = ()
        for step in location:
            # A single value may stand for a list, and then the file has no position 0.
            if step != 0 or (*written, 0) in self.lines:
                written = (*written, step)
        for place, origin in reversed(self.origins.items()):
            if place in (location[: len(place)], written[: len(place)]):
                return InputError(f"{origin}: {message}")
        while written and written not in self.lines:
            written = written[:-1]
        return self._error_at(written, message)

    def _error_at(self, written: Location, message: str) -> InputError:
        return _error(self.path, self.lines.get(written, 1), message)

    @contextlib.contextmanager
    def at(self, *location: str | int) -> Iterator[None]:
        """Add the line of ``location`` to an InputError raised inside the block."""
        try:
            yield
        except InputError as error:
            raise self.error(location, str(error)) from None


def read_document(path: Path) -> Document:
    """Read a YAML file, refusing repeated keys and aliases that expand without measure."""
    try:
        text = read_text(path)
    except InputError as error:
        fault, advice, _ = str(error).partition("; set encoding")  # A config has no such option.
        raise InputError(f"{fault}; save the file as UTF-8" if advice else fault) from None
    try:
        root = yaml.compose(text, Loader=yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(path, text, error) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise _error(path, line, "a control character, which YAML does not allow") from None
    except RecursionError:
        raise InputError(f"{path}: the values are nested too deeply") from None
    if root is None:
        raise InputError(f"{path} is empty; a config needs problem, instances and algorithms")
    reader = _Reader(path)
    return Document(path, text, reader.convert(root, (), 0), reader.lines)


def read_value(text: str) -> Any:
    """Read one value as a file would hold it."""
    try:
        root = yaml.compose(text, Loader=yaml.SafeLoader)
        return None if root is None else _Reader(Path()).convert(root, (), 0)
    except (yaml.YAMLError, RecursionError):
        raise InputError("the value is not valid YAML; quote text that holds * [ { or :") from None
    except InputError as error:
        raise InputError(str(error).partition(": ")[2]) from None


def _error(path: Path, line: int, message: str) -> InputError:
    return InputError(f"{path}, line {line}: {message}")


def _syntax_error(path: Path, text: str, error: yaml.MarkedYAMLError) -> InputError:
    message = ", ".join(part for part in (error.context, error.problem) if part)
    if error.context_mark and error.problem_mark:
        start = error.context_mark.line
        end = error.problem_mark.line
        message += f" (see also line {start + 1})" if start != end else ""
    hints = [hint for sign, hint in _HINTS.items() if sign in message]
    line = error.problem_mark.line + 1 if error.problem_mark else 1
    if (position := text.find("\xa0")) >= 0:
        culprit = text.count("\n", 0, position) + 1
        hints.append(f"line {culprit} has a no-break space, where YAML needs a plain one")
    return _error(path, line, "; ".join([f"not valid YAML: {message}", *hints]))


class _Reader:
    """Expands a node graph into plain values, counting them as it goes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.lines: dict[Location, int] = {}
        self.count = 0

    def convert(self, node: yaml.Node, location: Location, depth: int) -> Any:
        self.count += 1
        if self.count > MAX_VALUES:
            raise self._fault(node, f"with its aliases the file has over {MAX_VALUES:,} values")
        if depth > MAX_DEPTH:
            raise self._fault(node, "the values are nested too deeply, or an alias holds itself")
        if not node.tag.startswith(_STANDARD_TAG) or "python/" in node.tag:
            raise self._fault(node, f"the tag {node.tag!r} is not allowed in a config")
        self.lines.setdefault(location, node.start_mark.line + 1)
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, location, depth)
        if isinstance(node, yaml.SequenceNode):
            items = enumerate(node.value)
            return [self.convert(item, (*location, i), depth + 1) for i, item in items]
        return None if node.tag == f"{_STANDARD_TAG}null" else node.value

    def _mapping(self, node: yaml.MappingNode, location: Location, depth: int) -> dict[str, Any]:
        content: dict[str, Any] = {}
        merged: list[yaml.Node] = []
        first_line: dict[str, int] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self._fault(key, "a key must be a plain word")
            name = key.value
            if name in first_line:
                raise self._fault(key, f"{name!r} is given twice, first on line {first_line[name]}")
            first_line[name] = key.start_mark.line + 1
            if key.tag == f"{_STANDARD_TAG}merge":
                merged = value.value if isinstance(value, yaml.SequenceNode) else [value]
            else:
                self.lines.setdefault((*location, name), first_line[name])
                content[name] = self.convert(value, (*location, name), depth + 1)
        for source in merged:
            if not isinstance(source, yaml.MappingNode):
                raise self._fault(source, "<< merges only mappings")
            content = self.convert(source, location, depth + 1) | content
        return content

    def _fault(self, node: yaml.Node, message: str) -> InputError:
        return _error(self.path, node.start_mark.line + 1, message)
