"""Reading a number, or a little arithmetic, as people type it: `0,38`, `1 200`, `3*120+20`."""

import ast
import math
import re

from .functions import OPERATIONS
from .messages import RefusalError

LONGEST_TEXT = 200
DEEPEST_NESTING = 20

_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN_DIGITS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_PLAIN_SIGNS = str.maketrans(
    "−–—‐‑﹣－×·⋅∙•∗÷º˚０１２３４５６７８９．，", "-------******/°°0123456789.,", "\u200b\u200e\u200f\u2060\ufeff"
)
_GROUPED_BY_SPACES = re.compile(r"(?<![\d.,])[1-9]\d{0,2}(?:[ '’]\d{3})+(?!\d)")
_GROUPED_BY_COMMAS = re.compile(r"[1-9]\d{0,2}(?:(?:,\d{3})+\.\d*|(?:,\d{3}){2,})")
_EITHER_READING = re.compile(r"[1-9]\d{0,2},\d{3}")
_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}


def tidy(text: str) -> str:
    """One kind of space, minus and multiplication sign, and powers written with ^."""
    if len(text) > LONGEST_TEXT:
        raise RefusalError(None, "text_too_long", limit=LONGEST_TEXT)
    if not text.isascii():
        text = _SUPERSCRIPT.sub(lambda power: "^" + power[0].translate(_PLAIN_DIGITS), text).translate(_PLAIN_SIGNS)
    return " ".join(text.split()).replace("**", "^")


def has_doubtful_comma(text: str) -> bool:
    """True for `1,200`, which is 1200 to one reader and 1.2 to another."""
    return "," in text and any(_EITHER_READING.fullmatch(number) for number in re.findall(r"[\d.,]+", text))


def read_number(text: str) -> float:
    """The value of tidied text; a lone comma is a decimal comma."""
    plain = _GROUPED_BY_SPACES.sub(lambda number: re.sub(r"\D", "", number[0]), text)
    plain = re.sub(r"[\d.,]+", _with_decimal_point, plain)
    is_date = re.fullmatch(r"\d+([-/])\d+\1\d+", plain)
    if is_date or not re.fullmatch(r"[0-9.eE+\-*/^() ]+", plain):
        raise RefusalError(None, "not_a_number", text=text)
    if re.fullmatch(r"[\d.]+ ?- ?[\d.]+", plain) and _evaluate(plain, text) < 0:
        raise RefusalError(None, "looks_like_range", text=text)
    try:
        number = float(plain)
    except ValueError:
        number = _evaluate(plain, text)
    if not math.isfinite(number):
        raise RefusalError(None, "no_finite_value", text=text)
    return number


def _with_decimal_point(number: re.Match[str]) -> str:
    return number[0].replace(",", "" if _GROUPED_BY_COMMAS.fullmatch(number[0]) else ".")


def _evaluate(plain: str, text: str) -> float:
    def walk(node: ast.expr, depth: int) -> float:
        if depth > DEEPEST_NESTING:
            raise RefusalError(None, "nested_too_deep", limit=DEEPEST_NESTING)
        match node:
            case ast.Constant(value=int() | float() as number):
                return float(number)  # floats overflow at once, where integers would fill the memory
            case ast.UnaryOp(op=ast.USub() | ast.UAdd() as sign):
                return walk(node.operand, depth + 1) * (-1 if isinstance(sign, ast.USub) else 1)
            case ast.BinOp() if type(node.op) in _OPERATORS:
                return OPERATIONS[_OPERATORS[type(node.op)]](walk(node.left, depth + 1), walk(node.right, depth + 1))
        raise SyntaxError

    source = re.sub(r"(?<![\d.])0+(?=\d)", "", plain).replace("^", "**")
    if re.search(r"[\d.)] ?\(|[\d.][eE](?![+-]?\d)", source):  # Python would warn of these before refusing them
        raise RefusalError(None, "not_a_number", text=text)
    try:
        return walk(ast.parse(source.strip(), mode="eval").body, 0)
    except (SyntaxError, MemoryError, RecursionError):
        raise RefusalError(None, "not_a_number", text=text) from None
    except (ArithmeticError, ValueError):
        raise RefusalError(None, "no_finite_value", text=text) from None
