r"""Mathematics in a name, marked as in Sphinx: ``Baker :math:`\varepsilon = 1/3```.

All else in a name is text. So is a formula outside the part of TeX that is read here, which both
LaTeX and matplotlib can set, and in which nothing can read a file or break a table.
"""

import functools
import re
from typing import NamedTuple

from planarlab.graphs.errors import InputError

_MARKED = re.compile(r":math:`([^`\n]*)`")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
_CHARACTER = re.compile(r"[A-Za-z0-9+\-*/=<>()\[\]|.,;:!]")
_MOST_TOKENS = 200

_SIGNS = """
    alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι
    kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ varphi φ
    chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ
    Omega Ω ell ℓ infty ∞ emptyset ∅ partial ∂ prime ′ leq ≤ geq ≥ neq ≠ approx ≈ sim ∼ equiv ≡
    ll ≪ gg ≫ in ∈ subset ⊂ subseteq ⊆ cup ∪ cap ∩ setminus ∖ times × cdot · pm ± circ ∘ ast ∗
    star ⋆ dagger † to → rightarrow → leftarrow ← ldots … cdots ⋯ sum ∑ prod ∏
    lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ langle ⟨ rangle ⟩ { { } } % %
""".split()  # noqa: RUF001, SIM905
SYMBOLS = {f"\\{name}": sign for name, sign in zip(_SIGNS[::2], _SIGNS[1::2], strict=True)}
"""TeX's name for each sign that a formula may hold."""
SYMBOL_NAMES = {sign: name for name, sign in SYMBOLS.items()}
_SYNONYMS = SYMBOL_NAMES | {r"\le": r"\leq", r"\ge": r"\geq", r"\ne": r"\neq", r"\dots": r"\ldots"}
_WORDS = (r"\log", r"\ln", r"\lg", r"\exp", r"\min", r"\max", r"\deg")
_SPACES = (r"\,", r"\;", "\\ ", r"\quad")
_FONTS = (r"\mathrm", r"\mathit", r"\mathbf", r"\mathsf", r"\mathtt", r"\mathcal")
_ACCENTS = {r"\hat": "\u0302", r"\tilde": "\u0303", r"\bar": "\u0304"}
_SCRIPTS = {
    "^": dict(zip("0123456789+-()nk*′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏ*′", strict=True)),  # noqa: RUF001
    "_": dict(zip("0123456789+-()", "₀₁₂₃₄₅₆₇₈₉₊₋₍₎", strict=True)),
}


class Piece(NamedTuple):
    """A stretch of a name: text, or one formula."""

    text: str
    """The text as it stands, or the formula in Unicode."""
    tex: str | None = None
    """The formula for LaTeX or matplotlib, without dollar signs. None for text."""


def pieces(name: str) -> list[Piece]:
    """Split a name into text and formulas. A formula that cannot be read stays text."""
    found = []
    start = 0
    for marked in _MARKED.finditer(name):
        try:
            formula = _formula(marked[1])
        except InputError:
            continue
        found += [Piece(name[start : marked.start()]), formula]
        start = marked.end()
    return [piece for piece in (*found, Piece(name[start:])) if piece.text or piece.tex]


def readable(name: str) -> str:
    """Write a name with its formulas in Unicode, for where nothing sets mathematics."""
    return "".join(piece.text for piece in pieces(name))


def formula_faults(name: str) -> list[str]:
    """Say of each formula in a name that stays text why it does."""
    faults = []
    for marked in _MARKED.finditer(name):
        try:
            _formula(marked[1])
        except InputError as error:
            faults.append(f"{marked[0]} is shown as text: {error}")
    return faults


@functools.lru_cache(maxsize=1024)
def _formula(source: str) -> Piece:
    tokens = _TOKEN.findall(source)
    if len(tokens) > _MOST_TOKENS:
        raise InputError(f"it has more than {_MOST_TOKENS} signs")
    tokens.reverse()  # The next one is popped from the end.
    text, tex = _sequence(tokens)
    if tokens:
        raise InputError("a } closes nothing")
    return Piece(text.strip(), tex)


def _sequence(tokens: list[str]) -> tuple[str, str]:
    """Read up to the next closing brace; return that in Unicode and in TeX."""
    text = tex = ""
    scripts: set[str] = set()
    while tokens and tokens[-1] != "}":
        if tokens[-1] not in ("^", "_", "'"):
            scripts.clear()
            shown, written = _atom(tokens)
            if shown.endswith(" ") and text[-1:].isalnum():
                shown = f" {shown.lstrip()}"
        else:
            kind, shown, written = _script(tokens)
            if kind in scripts:
                raise InputError(f"one sign has two of {kind}; group them with braces")
            scripts.add(kind)
        text = (text.rstrip() if shown.startswith("(") or scripts else text) + shown
        tex += written
    if not tex:
        raise InputError("it is empty, or has empty braces")
    return text, tex


def _script(tokens: list[str]) -> tuple[str, str, str]:
    """Read a superscript, a subscript or a row of primes."""
    if tokens[-1] == "'":
        primes = 0
        while tokens and tokens[-1] == "'":
            tokens.pop()
            primes += 1
        return "^", SYMBOLS[r"\prime"] * primes, "^{" + r"\prime " * primes + "}"
    kind = tokens.pop()
    text, tex = _atom(tokens)
    small = _SCRIPTS[kind]
    if set(text) <= small.keys():
        return kind, "".join(small[sign] for sign in text), f"{kind}{{{tex}}}"
    return kind, kind + _bracketed(text), f"{kind}{{{tex}}}"


def _atom(tokens: list[str]) -> tuple[str, str]:
    """Read one sign, one group in braces, or one command with its arguments."""
    if not tokens or tokens[-1] in ("}", "^", "_", "'"):
        raise InputError("a command, ^ or _ lacks its argument")
    token = tokens.pop()
    if token == "{":
        text, tex = _sequence(tokens)
        if not tokens:
            raise InputError("a { is not closed")
        tokens.pop()
        return text, f"{{{tex}}}"
    if _CHARACTER.fullmatch(token):
        return token, token
    token = token if token == "%" else _SYNONYMS.get(token, token)
    if token in SYMBOLS:
        return SYMBOLS[token], f"{token} "
    if token in _WORDS:
        return f"{token[1:]} ", f"{token} "
    if token in _SPACES:
        return " ", f"{token} "
    if token == r"\frac":
        above, below = _atom(tokens), _atom(tokens)
        text = f"{_bracketed(above[0])}/{_bracketed(below[0])}"
        return text, rf"\frac{{{above[1]}}}{{{below[1]}}}"
    if token == r"\sqrt" and tokens[-1:] == ["["]:
        raise InputError(r"\sqrt takes no degree here; write a power")
    if token in (r"\sqrt", *_FONTS, *_ACCENTS):
        text, tex = _atom(tokens)
        text = f"√{_bracketed(text)}" if token == r"\sqrt" else text + _ACCENTS.get(token, "")
        return text, f"{token}{{{tex}}}"
    raise InputError(f"{token} is not known in formulas")


def _bracketed(text: str) -> str:
    return text if len(text) == 1 or text.isdecimal() else f"({text.strip()})"
