"""Tables for print: floats with captions and labels, cut into parts that each fit a page."""

import itertools
import logging
import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from planarlab.experiments.analysis.cells import Figure, Section, Table
from planarlab.experiments.analysis.latex_columns import (
    GAP,
    Column,
    figure_column,
    in_common_units,
    name_column,
    stacked,
)
from planarlab.experiments.analysis.latex_text import (
    LETTER,
    LETTER_DEFINITION,
    paragraph,
    width,
    wrapped,
)

# A page of 12.2 by 19.3 cm holds 38 em and 50 lines of small type. The width allows for a little
# shrinking, and the height for a 12 pt class.
_ROOM = 43.0
_ROOM_UNCUT = 47.0
"""A table is shrunk a little more, to about 7 pt, if it then stays whole."""
_LINES = 37
_FEWEST_LINES = 10
_FLOATS_AT_ONCE = 30
"""LaTeX gives up when more than 52 wait for a place."""

_BOLD = "Bold marks the best, ties too."
_RANKED = "Only algorithms that answered the same instances, in every repeat, are ranked."
_RARE_LETTER = re.compile(re.escape(LETTER) + r"\{(\w+)\}\{(.)\}\{\w+\}")
_SCRIPTS = {"T2A": "Cyrillic", "LGR": "Greek"}


@dataclass(frozen=True)
class _Block:
    """Columns that stay together, and the name above them if they have one."""

    columns: Sequence[Column]
    head: Sequence[tuple[str, float]] = ()

    @property
    def width(self) -> float:
        return max([sum(x.width for x in self.columns), *(size + GAP for _, size in self.head)])

    @property
    def span(self) -> int:
        return sum(column.span for column in self.columns)


def as_latex(sections: Sequence[Section], name: str = "") -> str:
    """Write ``table`` environments. Their labels hold ``name``, which tells files apart."""
    labels: set[str] = set()
    floats: list[str] = []
    for heading, tables in sections:
        for table in tables:
            label = stem = ":".join(filter(None, map(_slug, ("tab", name, heading, table.name))))
            numbers = itertools.count(2)
            while label in labels:
                label = f"{stem}-{next(numbers)}"
            labels.add(label)
            floats += _floats(heading, table, label)
    for i in range(_FLOATS_AT_ONCE, len(floats), _FLOATS_AT_ONCE):
        floats[i] = f"\\clearpage\n{floats[i]}"
    text = "\n\n".join(floats)
    return "\n".join(
        [r"% Needs \usepackage{booktabs,graphicx}.", *_font_advice(text), "", text, ""]
    )


def _font_advice(text: str) -> Iterator[str]:
    """Say what letters outside the Latin script need, in the file and as a notice."""
    letters = _RARE_LETTER.findall(text)
    needs = [
        rf"{script} letters need \usepackage[{encoding},T1]{{fontenc}}"
        for encoding, script in _SCRIPTS.items()
        if encoding in dict(letters)
    ]
    if any(encoding == "T1" and letter > "\u017f" for encoding, letter in letters):
        needs.append("Some signs may need XeLaTeX or LuaLaTeX and a font that has them")
    for need in needs:
        advice = f"{need}; otherwise pdflatex prints their codes, as in [U+0416]."
        logging.getLogger("planarlab").warning("%s", advice)
        yield f"% {advice}"


def _slug(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z0-9]+", "-", letters.lower())[:60].strip("-")


def _floats(heading: str, table: Table, label: str) -> Iterator[str]:
    """Write a table in as many parts as it needs. The first has the caption and the note."""
    table, sentences = in_common_units(table)
    note = table.note
    if any(isinstance(cell, Figure) and cell.best for row in table.rows for cell in row):
        sentences.append(_BOLD)
        note = f"{note} {_RANKED * (table.name != 'par2')}".strip()
    title = f"{heading}: {table.title}."
    caption = " ".join([title, *sentences])
    figures = _figure_blocks(table)
    keys = _key_block(table, figures)
    head_lines = max(len(x.head) + max(c.head_lines for c in x.columns) for x in (keys, *figures))
    prose_lines = sum(math.ceil(width(text) / (0.75 * _ROOM)) for text in (caption, note))
    heights = [max(lines) for lines in zip(*(column.lines for column in keys.columns), strict=True)]
    pages = _shares(heights, max(_LINES - head_lines - prose_lines, _FEWEST_LINES))
    widths = [block.width for block in figures]
    room = _ROOM_UNCUT if keys.width + sum(widths) <= _ROOM_UNCUT else _ROOM
    parts = _shares(widths, room - keys.width)
    for i, (part, rows) in enumerate(itertools.product(parts, pages)):
        top = (
            rf"\tablename~\ref{{{label}}}, continued\par" if i else _caption(title, caption, label)
        )
        lines = [
            top,
            r"\medskip",
            r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            *_tabular([keys, *(figures[j] for j in part)], rows, _rules(table)),
        ]
        if note and not i:
            below = rf"\parbox{{\linewidth}}{{\footnotesize\raggedright {paragraph(note)}}}"
            lines += [r"\par\smallskip", below]
        if any(LETTER in line for line in lines):
            lines.insert(0, LETTER_DEFINITION)
        style = rf"\centering\small\sloppy\setlength{{\tabcolsep}}{{{GAP / 2}em}}"
        # At the top of a page, a later part could stand above the one before it.
        places = "!hbp" if i else "!htbp"
        yield "\n".join([rf"\begin{{table}}[{places}]", style, *lines, r"\end{table}"])


def _caption(title: str, caption: str, label: str) -> str:
    # The list of tables is set where rare letters have no definition.
    entry = _RARE_LETTER.sub("?", paragraph(title))
    return f"\\caption[{{{entry}}}]{{{paragraph(caption)}}}\n\\label{{{label}}}"


def _figure_blocks(table: Table) -> list[_Block]:
    blocks = []
    for first in range(table.keys, len(table.header), len(table.measures) or 1):
        heads = table.measures or [table.header[first]]
        columns = [figure_column(head, table.column(i)) for i, head in enumerate(heads, first)]
        room = sum(column.width for column in columns)
        blocks.append(_Block(columns, wrapped(table.owner(first), room) if table.measures else ()))
    return blocks


def _key_block(table: Table, figures: Sequence[_Block]) -> _Block:
    """Set the columns that say what a row is about, breaking names as far as room is short."""
    widths = [block.width for block in figures]
    spare = _ROOM_UNCUT - sum(widths)
    if spare < 0.3 * _ROOM:  # The table is cut anyway.
        spare = min(0.55 * _ROOM, _ROOM - max(widths))
    for room in (_ROOM, 28, 22, 18, 15, 13, 11, 9):
        block = _Block(
            [
                figure_column(f":math:`{head}`", table.column(i))
                if table.is_numeric(i)
                else name_column(head, table.column(i), room)
                for i, head in enumerate(table.header[: table.keys])
            ]
        )
        if block.width <= spare:
            break
    return block


def _shares(sizes: Sequence[float], room: float) -> list[range]:
    """Cut a sequence into the fewest stretches that each fit, as even as may be."""

    def cut(most: float) -> list[range]:
        starts = [0]
        used = 0.0
        for i, size in enumerate(sizes):
            if used and used + size > most:
                starts.append(i)
                used = 0
            used += size
        return list(itertools.starmap(range, itertools.pairwise([*starts, len(sizes)])))

    fewest = len(cut(room))
    trials = (cut(room * percent / 100) for percent in range(50, 100, 5))
    return next((each for each in trials if len(each) == fewest), cut(room))


def _rules(table: Table) -> set[int]:
    """Find the rows under a rule: the footer, and each kind of reference that is ranked apart."""
    kinds = table.column(1) if table.name == "quality" and table.keys > 1 else []
    return {len(table.rows) - table.footer, *map(kinds.index, kinds)}


def _tabular(blocks: Sequence[_Block], rows: range, rules: set[int]) -> Iterator[str]:
    columns = [column for block in blocks for column in block.columns]
    yield rf"\begin{{tabular}}{{{' '.join(column.layout for column in columns)}}}"
    yield r"\toprule"
    if any(block.head for block in blocks):
        heads = [stacked(block.head, "b", "c") if block.head else "" for block in blocks]
        spans = [block.span for block in blocks]
        cells = (rf"\multicolumn{{{n}}}{{c}}{{{x}}}" for n, x in zip(spans, heads, strict=True))
        yield " & ".join(cells) + r" \\"
        ends = itertools.pairwise(itertools.accumulate(spans))
        yield "".join(rf"\cmidrule(lr){{{before + 1}-{last}}}" for before, last in ends)
    yield " & ".join(column.head for column in columns) + r" \\"
    for row in rows:
        if row == rows[0] or row in rules:
            yield r"\midrule"
        yield " & ".join(column.cells[row] for column in columns) + r" \\"
    yield r"\bottomrule"
    yield r"\end{tabular}}"
