"""Tell a formula that gave 0 from one that was stored as 0 and never calculated.

Plain arithmetic and sums are worked out, only to test the stored 0: no result of ours is used.
"""

import ast
import operator
import re
from collections.abc import Callable
from functools import lru_cache

from harpseal.tables.formats.grid import Cell

Address = tuple[int, int]  # row and column, from 1

_MOST_TESTED = 20_000
_LONGEST_FORMULA = 200
_LONGEST_SUM = 200
_ROUNDING = 1e-6
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def address_of(name: str) -> Address:
    """``"C2"`` is (2, 3). Raises ValueError for anything else."""
    letters = name.rstrip("0123456789")
    return int(name[len(letters) :]), _column_number(letters)


@lru_cache(maxsize=2000)
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((int(letter, 36) - 9) * 26**place for place, letter in enumerate(letters[::-1]))


def uncalculated(
    zeros: dict[Address, str], rows: dict[int, list[Cell]], doubted_columns: set[int]
) -> dict[Address, bool]:
    """The 0s that are not proved right. True where its column is doubted or any 0 proves wrong."""
    unproved, any_wrong = set(zeros), False

    def number_at(row: int, column: int) -> float:
        (cell,) = rows.get(row, [])[column - 1 : column] or [None]
        if (row, column) in unproved or not isinstance(cell, int | float | None):
            raise ValueError(cell)
        return cell or 0

    for address, formula in list(zeros.items())[:_MOST_TESTED]:
        result = _result(formula, number_at)
        if result is not None and abs(result) < _ROUNDING:
            unproved.remove(address)
        elif result is not None:
            any_wrong = True
    return {address: any_wrong or address[1] in doubted_columns for address in unproved}


def _result(formula: str, number_at: Callable[[int, int], float]) -> float | None:
    def value(node: ast.expr) -> float:
        match node:
            case ast.Constant(int(number) | float(number)):
                return number
            case ast.Name(name):
                return number_at(*address_of(name))
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                return -value(operand) if isinstance(sign, ast.USub) else value(operand)
            case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
                return _OPERATORS[type(sign)](value(left), value(right))
            case ast.Call(ast.Name("SUM"), terms):
                return sum(map(value, terms))
            case ast.Call(ast.Name("ROUND"), [term, ast.Constant(int(digits))]) if digits < 16:
                return round(value(term), digits)
            case ast.Attribute(ast.Name(first), last):  # a range
                ends = zip(address_of(first), address_of(last), strict=True)
                rows, columns = (range(start, end + 1) for start, end in ends)
                if 0 < len(rows) * len(columns) <= _LONGEST_SUM:
                    return sum(number_at(row, column) for row in rows for column in columns)
        raise ValueError(node)

    # Excel's SUM($B2:C2) and OpenDocument's of:=SUM([.$B2:.C2]) both become SUM(B2.C2).
    text = re.sub(r"^(\w+:)?=|\$|\[\.|\]|(?<=:)\.", "", formula).upper().replace(";", ",")
    if len(text) > _LONGEST_FORMULA or not re.fullmatch(r"[A-Z\d.:,()+*/ -]+", text):
        return None
    if re.search(r"[A-Z]\d*\.|\d[A-DF-Z]|(?<!SUM\()\b[A-Z]+\d+:", text):
        return None  # another sheet's cell, or a range that is not summed
    try:
        return value(ast.parse(text.replace(":", ".").strip(), mode="eval").body)
    except (SyntaxError, ValueError, ArithmeticError):
        return None
