"""Finding the parts of an edge list: titles, the header, and the columns of ends and costs."""

import collections
import itertools
import re
from typing import NamedTuple

from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.column_names import (
    cost_columns,
    end_columns,
    is_measurement,
    names_both_ends,
)
from planarlab.graphs.formats.decimals import is_number
from planarlab.graphs.formats.decoding import quoted
from planarlab.graphs.formats.rows import BLANKS, SAMPLE_ROWS, Row, Table

_MAX_TITLE_ROWS = 20


class Columns(NamedTuple):
    """The user's choice of columns, each a name or a number from 1."""

    source: str | None
    target: str | None
    cost: str | None


class Layout(NamedTuple):
    """Where the edges are. Columns count from 0."""

    first_line: int
    header: Row | None
    width: int
    source: int
    target: int
    cost: int | None
    attribute: str | None = None
    """The cost's key, if the cost column holds networkx's dictionaries."""


def find_layout(table: Table, header: bool | None, chosen: Columns) -> Layout:
    """Work out the layout from the top rows and the user's choices."""
    sample = list(itertools.islice(table.rows(table.first_line), SAMPLE_ROWS))
    if not sample:
        raise table.source.error(None, "the file holds no edges")
    titles, names = _find_header(table, sample, header, chosen)
    body = [row for row in sample[titles:] if row is not names]
    if not body:
        raise table.source.error(sample[-1].line, "there are no edges below the header")
    if titles:
        shown = quoted(table.delimiter.join(sample[0].fields))
        table.source.notice(f"skipped the text above line {sample[titles].line}: {shown}")
    width = len(body[0].fields) if names is None or is_count_row(names) else len(names.fields)
    if width < 2:
        row = names or body[0]
        raise table.source.error(
            row.line,
            f"expected the two ends of an edge, not {quoted(' '.join(row.fields))}; if this is "
            f"no edge list, set format, and if the fields were not told apart, set delimiter",
        )
    return _choose_columns(table, names, body, width, chosen)


def is_count_row(row: Row) -> bool:
    """Tell whether a row could be the numbers of vertices and edges."""
    return len(row.fields) == 2 and all(re.fullmatch("[0-9]{1,18}", text) for text in row.fields)


def _find_header(
    table: Table, sample: list[Row], header: bool | None, chosen: Columns
) -> tuple[int, Row | None]:
    """Return the number of title rows, and the header."""
    if header is False:
        return 0, None
    wanted = {name.lower() for name in chosen if name and not name.isdecimal()} - {"none"}
    if commented := _commented_header(table, sample[0]):
        return 0, commented
    for place, row in enumerate(sample[:_MAX_TITLE_ROWS]):
        is_wanted = bool(wanted) and wanted <= {field.lower() for field in row.fields}
        if (is_wanted or names_both_ends(row.fields)) and _heads_the_table(table, sample, place):
            if header is None and not is_wanted and _recurs(table, row):
                if table.delimiter == BLANKS:
                    raise _header_or_edge(table, row)
                table.source.notice(f"line {row.line} is read as a header; see header")
            return place, row
    titles = _count_titles(table, sample)
    first, rest = sample[titles], sample[titles + 1 :]
    return titles, first if header or _looks_like_header(table, first, rest) else None


def _heads_the_table(table: Table, sample: list[Row], place: int) -> bool:
    """Tell a header from a title like "Roads from A to B", and from an edge like start-end."""
    widths = {len(row.fields) for row in sample[place : place + 2]}
    if table.delimiter == BLANKS and len(widths) > 1:
        return False
    return place == 0 or not any(_recurs(table, row) for row in sample[: place + 1])


def _header_or_edge(table: Table, row: Row) -> InputError:
    shown = quoted(table.delimiter.join(row.fields))
    cause = f"{shown} may be a header or an edge; set header to true or false"
    return table.source.error(row.line, cause)


def _commented_header(table: Table, first: Row) -> Row | None:
    """Recognise a header such as ``# source target`` just above the first edge."""
    if first.line == table.first_line or table.comments is False:
        return None
    number, line = next(table.lines(first.line - 1))
    names = table.split(line.strip().lstrip("#%"))
    fits = len(names) == len(first.fields) and end_columns(names) == (0, 1)
    if names_both_ends(first.fields) and (table.delimiter != BLANKS or names == first.fields):
        return None
    return Row(number, names) if fits else None


def _count_titles(table: Table, sample: list[Row]) -> int:
    """Count the opening rows that are plainly not part of the table."""
    widths = collections.Counter(len(row.fields) for row in reversed(sample))
    width = widths.most_common(1)[0][0]
    for count in range(min(_MAX_TITLE_ROWS, len(sample) - 1), 0, -1):
        titles, rest = sample[:count], sample[count:]
        if any(is_number(row.fields[0]) for row in titles):
            continue
        is_set_apart = rest[0].line > titles[-1].line + 1 and count == 1
        differs = all(len(row.fields) != width for row in titles) and len(rest[0].fields) == width
        numbers_follow = len(rest) > 1 and all(is_number(row.fields[-1]) for row in rest[1:])
        is_prose = not any(_recurs(table, row) for row in titles) if differs else False
        if is_prose and (is_set_apart or numbers_follow):
            return count
    return 0


def _looks_like_header(table: Table, first: Row, rest: list[Row]) -> bool:
    if not rest:
        return False
    if is_count_row(first):
        # With two fields in every row, only the whole file can tell.
        return all(len(row.fields) > 2 for row in rest)
    if any(is_number(field) for field in first.fields) or _recurs(table, first):
        return False
    for column in range(len(first.fields)):
        if all(column < len(row.fields) and is_number(row.fields[column]) for row in rest):
            return True
    shown = quoted(table.delimiter.join(first.fields))
    labels = [field for row in rest for field in row.fields[:2]]
    if table.delimiter != BLANKS and len(set(labels)) < len(labels):
        raise _header_or_edge(table, first)
    table.source.notice(f"{shown} is read as an edge; if it is not one, set header to true")
    return False


def _recurs(table: Table, row: Row) -> bool:
    """Tell whether one of a row's first two fields is also a field further down."""
    text = table.source.text
    below = table.offset(row.line + 1)
    edge = r'[\s"]' if table.delimiter == BLANKS else rf'[\n"{re.escape(table.delimiter)}]'
    for field in filter(None, row.fields[:2]):
        pattern = re.compile(rf"{edge} ?{re.escape(field)} ?(?:{edge}|\Z)")
        if text.find(field, below) >= 0 and pattern.search(text, below - 1):
            return True
    return False


def _choose_columns(
    table: Table, header: Row | None, body: list[Row], width: int, chosen: Columns
) -> Layout:
    names = header.fields if header and not is_count_row(header) else []
    top = (header or body[0]).line
    if (chosen.source is None) != (chosen.target is None):
        raise table.source.error(None, "set both source_column and target_column, or neither")
    ends = end_columns(names) or _ends_named_u_and_v(names)
    if chosen.source is not None and chosen.target is not None:
        source = _column(table, top, chosen.source, names, width)
        ends = source, _column(table, top, chosen.target, names, width)
    source, target = ends or (0, 1)
    layout = Layout(body[0].line, header, width, source, target, None)
    if not names and width == 3 and body[0].fields[2].startswith("{"):
        return _with_attribute(table, layout, body[0], chosen.cost)
    others = [column for column in range(width) if column not in (layout.source, layout.target)]
    if chosen.cost is not None:
        if chosen.cost.lower() != "none":
            layout = layout._replace(cost=_column(table, top, chosen.cost, names, width))
    elif not ends and width > 3:
        raise table.source.error(
            top,
            f"cannot tell which of the {width} columns hold the edges; set source_column, "
            f"target_column and cost_column, or set format if this is no edge list",
        )
    elif not ends and min(cost_columns(names), default=2) < 2:
        raise table.source.error(
            top,
            f"the column {quoted(names[min(cost_columns(names))])} stands where an end of the "
            f"edge is expected; add the missing column, or set source_column and target_column",
        )
    elif named := [column for column in cost_columns(names) if column in others]:
        layout = layout._replace(cost=named[0])
        if is_measurement(name := names[named[0]]):
            table.source.note_assumed_costs(f"the column {quoted(name)}", name)
    elif not ends and others:
        layout = layout._replace(cost=others[0])
    if len({layout.source, layout.target, layout.cost}) < 3:
        raise table.source.error(top, "the source, target and cost columns must all differ")
    if names and not ends:
        _note_guess(table, layout, names)
    elif chosen.cost is None:
        _note_unused_numbers(table, names, body[0], [c for c in others if c != layout.cost])
    return layout


def _ends_named_u_and_v(names: list[str]) -> tuple[int, int] | None:
    """Find OSMnx's names, which are too common as labels to mark a row as a header."""
    plain = [name.lower() for name in names]
    return (plain.index("u"), plain.index("v")) if "u" in plain and "v" in plain else None


def _column(table: Table, line: int, wanted: str, names: list[str], width: int) -> int:
    plain = [name.lower() for name in names]
    if wanted.strip().lower() in plain:
        return plain.index(wanted.strip().lower())
    if re.fullmatch("[0-9]{1,9}", wanted) and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    choices = ", ".join([*map(quoted, names[:30]), f"1 to {width}"])
    raise table.source.error(line, f"there is no column {wanted!r}; choose from {choices}")


def _with_attribute(table: Table, layout: Layout, first: Row, chosen: str | None) -> Layout:
    """Pick the cost among the attributes that networkx's ``write_edgelist`` prints."""
    keys = re.findall(r"""['"]([^'"]*)['"]:""", first.fields[2])
    if chosen is not None:
        key = None if chosen.lower() == "none" else chosen
    else:
        key = next((keys[place] for place in cost_columns(keys)), None)
        if key is None and re.search(r"\{['\"]", table.source.text):
            table.source.notice("the edge attributes are not read; cost_column takes one as cost")
        elif key is not None and is_measurement(key):
            table.source.note_assumed_costs(f"the attribute {quoted(key)}", key)
    return layout if key is None else layout._replace(cost=2, attribute=key)


def _note_guess(table: Table, layout: Layout, names: list[str]) -> None:
    cost = "" if layout.cost is None else f" and the cost in {quoted(names[layout.cost])}"
    table.source.notice(
        f"took {quoted(names[0])} and {quoted(names[1])} for the names of the columns with the "
        f"ends{cost}; if not, set header, or source_column and target_column"
    )


def _note_unused_numbers(table: Table, names: list[str], row: Row, unused: list[int]) -> None:
    numeric = [
        quoted(names[column]) if names else str(column + 1)
        for column in unused
        if column < len(row.fields) and is_number(row.fields[column])
    ]
    if numeric:
        shown = ", ".join(numeric[:10])
        table.source.notice(f"columns not read: {shown}; cost_column takes one as the cost")
