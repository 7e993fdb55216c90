"""Names as LaTeX, in which all but marked formulas stays text, and the room that they take."""

import re
import unicodedata
from collections.abc import Iterator

from planarlab.experiments.analysis.mathematics import SYMBOL_NAMES, Piece, pieces
from planarlab.experiments.text import printable

LETTER = r"\planarlabletter"
LETTER_DEFINITION = (
    rf"\def{LETTER}#1#2#3{{\ifdefined\Umathcode#2\else\ifcsname u8:\detokenize{{#2}}\endcsname"
    r"{\fontencoding{#1}\selectfont#2}\else{[U+#3]}\fi\fi}"
)
"""Sets a letter in a font encoding if the document knows it, and else its code."""

_ESCAPES = (
    {character: f"\\{character}" for character in "#$%&_{}"}
    # Braces keep these from being read as options of the line break before them.
    | {character: f"{{{character}}}" for character in "[]*"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "`": r"\textasciigrave{}",
        "'": r"\textquotesingle{}",
        '"': r"\texttt{\char34}",
    }
)
_IN_EVERY_FONT = re.compile("[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĆćČčĚěŁłŃńŇňŐőŒœŘřŚśŠšŰűŹ-ž]")
_ENCODINGS = {"CYRILLIC": "T2A", "GREEK": "LGR"}
_DECLARED_BUT_MISSING = "\u018f\u0259\u03d0\u03d6\u03f0\u03f4"
"""Schwas and variants of Greek letters, which stop pdflatex once T2A or LGR is loaded."""
_LONGEST_WORD = 12.0
_CODE_WIDTH = 4.6


def escaped(name: str) -> str:
    """Write a name on one line."""
    return _line(pieces(_tidy(name)))


def paragraph(text: str) -> str:
    """Write running text, in which an overlong word may break."""
    words = ([_line(part) for part in _cut(word, _LONGEST_WORD)] for word in _words(text))
    return " ".join(map(r"\allowbreak{}".join, words))


def wrapped(name: str, room: float) -> list[tuple[str, float]]:
    """Break a name into lines of about ``room`` em; return each with its width."""
    lines: list[list[Piece]] = []
    for word in _words(name):
        for i, part in enumerate(_cut(word, max(room, _LONGEST_WORD))):
            if lines and not i and _width([*lines[-1], Piece(" "), *part]) <= room:
                lines[-1] += [Piece(" "), *part]
            else:
                lines.append(part)
    return [(_line(line), _width(line)) for line in lines] or [("", 0)]


def width(text: str) -> float:
    """Estimate the width of some text in em, as Computer Modern sets it."""
    return sum(map(_letter_width, text))


def _tidy(name: str) -> str:
    return unicodedata.normalize("NFC", printable(name).replace("\n", " "))


def _words(name: str) -> list[list[Piece]]:
    """Split a name at its spaces. A word is a list of letters and whole formulas."""
    words: list[list[Piece]] = [[]]
    for piece in pieces(_tidy(name)):
        for each in [piece] if piece.tex else map(Piece, piece.text):
            if each == Piece(" "):
                words.append([])
            else:
                words[-1].append(each)
    return [word for word in words if word]


def _cut(word: list[Piece], room: float) -> Iterator[list[Piece]]:
    part: list[Piece] = []
    for piece in word:
        if part and _width([*part, piece]) > room:
            yield part
            part = []
        part.append(piece)
    yield part


def _line(line: list[Piece]) -> str:
    text = "".join(
        f"${piece.tex}$" if piece.tex else "".join(_letter(each) for each in piece.text)
        for piece in line
    )
    # An apostrophe within a word needs no font of symbols, which may be a bitmap.
    text = re.sub(r"(?<=[A-Za-z])\\textquotesingle\{\}(?=[a-z])", "'", text)
    # Two hyphens or commas in a row would be set as one other sign.
    return re.sub(r"(?<!\\)([-,])(?=\1)", r"\1{}", text)


def _letter(letter: str) -> str:
    if _IN_EVERY_FONT.match(letter):
        return _ESCAPES.get(letter, letter)
    if letter in SYMBOL_NAMES:
        return rf"\ensuremath{{{SYMBOL_NAMES[letter]}}}"
    code = f"{ord(letter):04X}"
    if letter in _DECLARED_BUT_MISSING or not letter.isprintable():
        return f"{{[U+{code}]}}"
    encoding = _ENCODINGS.get(unicodedata.name(letter, "").partition(" ")[0], "T1")
    return f"{LETTER}{{{encoding}}}{{{letter}}}{{{code}}}"


def _width(line: list[Piece]) -> float:
    # TeX puts room around the operators of a formula.
    return sum(0.65 * len(piece.text) if piece.tex else width(piece.text) for piece in line)


def _letter_width(letter: str) -> float:
    if letter >= "\u0370" and letter not in SYMBOL_NAMES:  # Past the Latin letters.
        return _CODE_WIDTH
    if letter in " .,;:!'()[]-iljtfr":
        return 0.33
    return 0.78 if letter.isupper() or letter in "mw=+<>%&#" else 0.52
