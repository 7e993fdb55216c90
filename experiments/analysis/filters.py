"""The runs that meet conditions such as ``n>=1000``. A condition is compared, never evaluated."""

import dataclasses
import fnmatch
import logging
import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.results.columns import COLUMNS, NESTED, cell
from planarlab.experiments.results.frames import SELECTION
from planarlab.experiments.results.loading import Results
from planarlab.experiments.results.store import Record
from planarlab.experiments.text import counted, format_value, listed
from planarlab.graphs.errors import InputError, unknown_name

Where: TypeAlias = str | Sequence[str] | None

_CONDITION = re.compile(r"\s*([^<>=!]*[^<>=!\s])\s*(<=|>=|==|!=|=|<|>)\s*([^<>=\s].*?)\s*")
_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OWN_NAMES = {"variant": "namesake", "experiment": "own_experiment"}
"""Where a run keeps the names that it had before folders were set side by side."""


@dataclass(frozen=True)
class _Condition:
    column: str
    sign: str
    value: str

    def __str__(self) -> str:
        return f"{self.column}{self.sign}{self.value}"

    @property
    def choices(self) -> list[str]:
        """The values between the commas. Quotes keep a value whole."""
        if quoted := re.fullmatch(r"""(['"])((?:(?!\1).)*)\1""", self.value):
            return [quoted[2]]
        return [choice.strip().strip("'\"") for choice in self.value.split(",")]

    def holds(self, row: Record) -> bool:
        if self.sign in _ORDERS:
            entry = cell(row, self.column)
            return _is_number(entry) and _ORDERS[self.sign](entry, _number(self.value))
        found = any(self.has(row, choice) for choice in (self.value, *self.choices))
        return found != (self.sign == "!=")

    def has(self, row: Record, choice: str) -> bool:
        own = row.get(_OWN_NAMES.get(self.column, ""))
        return _is(cell(row, self.column), choice) or (own is not None and _is(own, choice))


def filtered(results: Results, where: Where) -> Results:
    """Keep the runs that meet all conditions. Their ratios stay those against all stored runs."""
    texts = [where] if isinstance(where, str) else [] if where is None else where
    if not isinstance(texts, Sequence) or not all(isinstance(text, str) for text in texts):
        raise InputError("where takes a condition such as 'n>=1000', or a list of them")
    if not texts:
        return results
    stored = [{"folder": results.folder and results.folder.name} | row for row in results.rows]
    conditions = [_parsed(text, stored) for text in texts]
    kept = list(range(len(stored)))
    for done, condition in enumerate(conditions):
        meeting = [i for i in kept if condition.holds(stored[i])]
        if not meeting:
            raise _none_left(condition, conditions[:done], [stored[i] for i in kept])
        kept = meeting
    for condition in conditions:
        _warn_of_strangers(condition, stored)
    caveat = (
        f"{SELECTION} {len(kept):,} of {counted(len(stored), 'run')}, "
        f"where {' and '.join(map(str, conditions))}."
    )
    rows = [results.rows[i] for i in kept]
    return dataclasses.replace(results, rows=rows, caveats=[caveat, *results.caveats])


def _parsed(text: str, rows: Sequence[Record]) -> _Condition:
    if not (parts := _CONDITION.fullmatch(text)):
        raise InputError(
            f"cannot read the condition {text!r}; write a column, one of = != < <= > >=, and a "
            f"value, as in 'n>=1000' or 'algorithm=baker,greedy'. A shell needs the quotes"
        )
    condition = _Condition(parts[1], parts[2].replace("==", "="), parts[3])
    known = {name for name in (*COLUMNS, "folder") if name not in NESTED}
    known |= {f"{name}.{key}" for row in rows for name in NESTED for key in row[name] or ()}
    if condition.column not in known:
        raise unknown_name("column", condition.column, known)
    if condition.sign in _ORDERS and _number(condition.value) is None:
        raise InputError(
            f"in {text!r}, {condition.sign} needs one number, such as 10000 or 1e4, without a "
            f"unit; give each further condition by itself"
        )
    return condition


def _none_left(last: _Condition, before: Sequence[_Condition], rows: list[Record]) -> InputError:
    entries = [cell(row, last.column) for row in rows]
    numbers = sorted({entry for entry in entries if _is_number(entry)})
    words = dict.fromkeys(_written(entry) for entry in entries if not _is_number(entry))
    if len(numbers) > 6:
        numbers = [f"{numbers[0]} to {numbers[-1]}"]
    among = f" among those with {' and '.join(map(str, before))}" if before else ""
    present = listed([*map(str, numbers), *words], 12)
    return InputError(f"no run has {last}{among}; the values of {last.column} are {present}")


def _warn_of_strangers(condition: _Condition, rows: Sequence[Record]) -> None:
    """Tell of a value that no run has, which may be misspelt."""
    if condition.sign in _ORDERS or any(condition.has(row, condition.value) for row in rows):
        return
    for choice in condition.choices:
        if not any(condition.has(row, choice) for row in rows):
            logging.getLogger("planarlab").warning("no run has %s=%s", condition.column, choice)


def _is(entry: Any, choice: str) -> bool:
    """Whether an entry is this number or this word, in which ``*`` stands for any text."""
    if _is_number(entry):
        return bool(entry == _number(choice))
    written = _written(entry)
    if not isinstance(entry, str):
        return written == choice.lower()
    pattern = re.sub(r"[\[?]", r"[\g<0>]", choice)
    return any(fnmatch.fnmatchcase(name, pattern) for name in (written, readable(written)))


def _written(entry: Any) -> str:
    if isinstance(entry, list | Mapping):
        return "(several values)"
    return "none" if entry is None else format_value(entry)


def _is_number(entry: Any) -> bool:
    return isinstance(entry, int | float) and not isinstance(entry, bool)


def _number(text: str) -> float | None:
    for kind in (int, float):  # A float would round a large count.
        try:
            number = kind(text)
        except ValueError:
            continue
        return None if kind is float and math.isnan(number) else number
    return None
