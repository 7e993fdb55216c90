"""No line leans on the precedence of shifts and masks, which few readers know by heart."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHIFTS = (ast.LShift, ast.RShift)
BITWISE = (ast.BitAnd, ast.BitOr, ast.BitXor, *SHIFTS)


def is_bitwise(node):
    return isinstance(node, ast.BinOp) and isinstance(node.op, BITWISE)


def lines_without_parentheses(source):
    """An operand that begins or ends where its whole expression does has none round it."""
    for node in ast.walk(ast.parse(source)):
        if is_bitwise(node):
            is_plain = () if isinstance(node.op, SHIFTS) else type(node.op)
            operands = [each for each in (node.left, node.right) if isinstance(each, ast.BinOp)]
            operands = [each for each in operands if not isinstance(each.op, (ast.Pow, is_plain))]
        elif isinstance(node, ast.Compare):
            operands = filter(is_bitwise, (node.left, node.comparators[-1]))
        else:
            continue
        for each in operands:
            begins = (each.lineno, each.col_offset) == (node.lineno, node.col_offset)
            ends = (each.end_lineno, each.end_col_offset) == (node.end_lineno, node.end_col_offset)
            if begins or ends:
                yield node.lineno


@pytest.mark.parametrize(
    "package", ["planarlab", "graphs", "generators", "algorithms", "experiments"]
)
def test_shifts_and_masks_are_in_parentheses(package):
    assert [
        f"{path.relative_to(ROOT)}:{line}"
        for path in (ROOT / package).rglob("*.py")
        for line in lines_without_parentheses(path.read_text("utf-8"))
    ] == []


@pytest.mark.parametrize(
    ("source", "is_clear"),
    [
        ("a >> 64 - b", False),
        ("a >> b & c", False),
        ("a & b == 0", False),
        ("a >> b << c", False),
        ("((a >> (64 - b)) & c) == 0", True),
        ("a | b | c", True),
    ],
)
def test_a_missing_parenthesis_is_noticed(source, is_clear):
    assert (not list(lines_without_parentheses(source))) == is_clear
