"""Formulas as MathML. A formula is written once, in Python's syntax, and shown with symbols or numbers."""

import ast
import math
import re
import unicodedata
from collections.abc import Callable, Mapping

from markupsafe import Markup, escape

from sweep.registry import COLUMNS, WORKING, Column
from sweep.report.display import significant

Leaf = Callable[[str], str]

_LETTERS = (
    "alpha beta gamma epsilon zeta eta theta kappa lambda xi pi rho sigma tau nu mu delta phi chi psi omega"
)
_GREEK = {
    name: unicodedata.lookup(f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}")
    for name in _LETTERS.split()
}
_FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "sinh", "cosh", "pi")}
# A result of the member without its cross weld ends in 0, and one at that weld in _weld.
_VARIANT = re.compile(r"(.+?)(0|_weld)")
_NEGATIVE = re.compile('(<mrow class="figure">)?<mn>−')
_SIGNS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·"}
_PREFIXED = {"N": 3, "Nmm": 6}  # written so that kN and kNm can be read off


def evaluate(formula: str, values: Mapping[str, float]) -> float:
    """Only for the formulas of this package: no text of a user's comes here."""
    return float(eval(formula, dict(_FUNCTIONS), dict(values)))


def registered(name: str) -> Column | None:
    """The declaration of this value, or of the one of which it is a variant."""
    variant = _VARIANT.fullmatch(name)
    return COLUMNS.get(name) or WORKING.get(name) or (COLUMNS.get(variant[1]) if variant else None)


def symbol(name: str) -> str:
    column = registered(name)
    if column and column.symbol:
        base, _, index = re.sub(r"[\\{}]", "", column.symbol).partition("_")
        index += {"": "", "0": ",0", "_weld": ",haz"}[name.removeprefix(column.name)]
    elif name in COLUMNS:
        return f"<mtext>{name}</mtext>"
    else:
        base, _, index = name.replace("_weld", "_haz").partition("_")
        base = "barlambda" if base == "lambda" and index != "f" else base
    letter = f"<mi>{_GREEK.get(base.removeprefix('bar'), base)}</mi>"
    if base.startswith("bar"):
        letter = f'<mover accent="true">{letter}<mo stretchy="false">¯</mo></mover>'
    return f"<msub>{letter}<mtext>{index.replace('_', ',')}</mtext></msub>" if index else letter


def number_text(value: float, unit: str = "") -> str:
    """In N, mm and MPa. A value that is exact has no zeros added."""
    power = _PREFIXED.get(unit, 0)
    if power and 0.1 <= abs(value) / 10**power < 1e5:
        return f"{number_text(value / 10**power)}×10{'³' if power == 3 else '⁶'}"
    is_exact = math.isclose(value, float(f"{value:.3e}"), rel_tol=1e-12)
    return significant(value, zeros=not is_exact).replace("-", "−")


def point_text(y: float, z: float) -> str:
    """Without the dust of a sine or cosine."""
    return f"({number_text(round(float(y), 9))}, {number_text(round(float(z), 9))})"


def number(value: float, unit: str) -> str:
    digits, _, power = number_text(value, unit).partition("×10")
    if not power:
        return f"<mn>{digits}</mn>"
    exponent = f"<msup><mn>10</mn><mn>{unicodedata.normalize('NFKC', power)}</mn></msup>"
    return f'<mrow class="figure"><mn>{digits}</mn><mo lspace="0" rspace="0">×</mo>{exponent}</mrow>'


def terms(formula: str, leaf: Leaf = symbol) -> list[str]:
    """The MathML of a formula, in the pieces between which a line may break."""
    node, found = ast.parse(formula, mode="eval").body, []
    if isinstance(node, ast.BinOp) and type(node.op) in _SIGNS:
        kinds = ast.Mult if isinstance(node.op, ast.Mult) else ast.Add | ast.Sub
        while isinstance(node, ast.BinOp) and isinstance(node.op, kinds):
            found.append(_sign(node) + _operand(node.right, leaf, node))
            parent, node = node, node.left
        return [_operand(node, leaf, parent, first=True), *reversed(found)]
    return [_render(node, leaf)]


def display(pieces: list[str]) -> Markup:
    return Markup("<wbr>".join(f'<math displaystyle="true">{piece}</math>' for piece in pieces))


def inline(formula: str) -> Markup:
    return Markup(f"<math>{''.join(terms(formula))}</math>")


def prose(text: str) -> Markup:
    """Our own text, with what stands between backticks set as a formula."""
    return Markup("").join(
        inline(piece) if n % 2 else escape(piece) for n, piece in enumerate(text.split("`"))
    )


def _sign(node: ast.BinOp) -> str:
    return f'<mo form="infix">{_SIGNS[type(node.op)]}</mo>'


def _fenced(inside: str, fences: str = "()") -> str:
    fixed = "" if "<mfrac" in inside or "<msqrt" in inside else ' stretchy="false"'
    left, right = (f'<mo lspace="0" rspace="0"{fixed}>{fence}</mo>' for fence in fences)
    return f"<mrow>{left}{inside}{right}</mrow>"


def _is_sum(node: ast.expr) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)


def _operand(node: ast.expr, leaf: Leaf, parent: ast.BinOp, first: bool = False) -> str:
    text = _render(node, leaf)
    binds = isinstance(parent.op, ast.Mult) or not first
    return _fenced(text) if (_is_sum(node) and binds) or (_NEGATIVE.match(text) and not first) else text


def _render(node: ast.expr, leaf: Leaf) -> str:
    match node:
        case ast.Constant(value=int() | float() as value):
            return f"<mn>{value:g}</mn>"
        case ast.Name(id=name):
            return symbol(name) if name == "pi" else leaf(name)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            text = _render(operand, leaf)
            return f"<mrow><mo>−</mo>{_fenced(text) if _NEGATIVE.match(text) else text}</mrow>"
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return f"<mfrac>{_render(left, leaf)}{_render(right, leaf)}</mfrac>"
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            base = _render(left, leaf)
            is_plain = isinstance(left, ast.Name | ast.Constant) and not base.startswith(("<mn>−", "<mrow"))
            if is_plain and base.startswith("<msub>"):
                return f"<msubsup>{base[6:-7]}{_render(right, leaf)}</msubsup>"
            return f"<msup>{base if is_plain else _fenced(base)}{_render(right, leaf)}</msup>"
        case ast.BinOp(left=left, right=right):
            return (
                f"<mrow>{_operand(left, leaf, node, True)}{_sign(node)}{_operand(right, leaf, node)}</mrow>"
            )
        case ast.Call(func=ast.Name(id=name), args=arguments):
            inside = '<mo lspace="0">,</mo>'.join(_render(argument, leaf) for argument in arguments)
            if name == "sqrt":
                return f"<msqrt>{inside}</msqrt>"
            return (
                _fenced(inside, "||") if name == "abs" else f"<mrow><mi>{name}</mi>{_fenced(inside)}</mrow>"
            )
    raise ValueError(f"no notation for {ast.unparse(node)}")
