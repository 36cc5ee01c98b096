"""The contents of a sheet, as its chapters write them."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from markupsafe import Markup

from sweep.codes.editions import ENV
from sweep.compute.member import Member
from sweep.registry import Column
from sweep.report.display import display_unit, significant
from sweep.report.sheet import notation

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The clauses of ENV 1999-1-1 that the worked examples of TALAT 2301 cite.
_IN_ENV = {
    "6.1.4": "5.4.3",
    "6.1.4.3": "5.4.3",
    "Table 6.2": "5.4.4",
    "6.1.5": "5.4.5",
    "6.2.5": "(5.14)",
    "Table 6.4": "Table 5.3",
    "6.3.1.1": "5.8.3",
    "6.3.1.2": "5.8.4.1",
    "Table 6.5": "Table 5.5",
    "Table 6.6": "Table 5.6",
    "Table 6.7": "Table 5.8",
    "Table 6.8": "Table 5.7",
    "6.3.2": "5.6.6.3",
    "6.3.3": "5.9.4",
    "(6.42)": "(5.42)",
    "(6.59)": "5.9.4.2",
    "(6.63)": "(5.43)",
    "Annex J": "Annex J",
}


class Line(NamedTuple):
    name: str
    what: Markup
    symbols: Markup
    numbers: Markup
    result: str
    clause: str
    is_key: bool
    is_bare: bool  # a value without a formula
    doubt: int  # the number of its unconfirmed rule, or 0
    kind: str = "line"


class Formula(NamedTuple):
    """A line at full precision, so that it can be held to the kernels."""

    name: str
    text: str
    values: dict[str, float]
    result: float


class Text(NamedTuple):
    text: Markup
    kind: str  # "note", "heading" or "warning"
    doubt: int = 0


class Table(NamedTuple):
    header: Sequence[Markup]
    rows: Sequence[Sequence[str]]
    texts: int  # the first columns, which are not numbers
    kind: str = "table"


class Entry(NamedTuple):
    symbol: str
    value: str
    meaning: str
    remark: str = ""


class Entries(NamedTuple):
    entries: Sequence[Entry]
    kind: str = "entries"


class Drawing(NamedTuple):
    case: str
    kind: str = "drawing"


class Picture(NamedTuple):
    draw: Callable[[], "Figure"]  # called with the charts' own settings in force; 7 inches fill the page
    caption: str
    kind: str = "picture"


Item = Line | Text | Table | Entries | Drawing | Picture


class Chapter(NamedTuple):
    title: str
    items: list[Item]


def figures(value: float) -> str:
    return significant(value).replace("-", "−")


def with_unit(value: float, unit: str) -> str:
    shown = display_unit(Column("", unit, ""))
    return f"{figures(value / shown.size)}{'' if unit in ('', 'deg') else ' '}{shown.name}"


class Calculation:
    """`values` starts as the member's working, and grows by each line."""

    def __init__(self, member: Member) -> None:
        self.member, self.values = member, dict(member.working)
        self.is_env = member.edition == ENV
        self.has_cross_weld = bool(member.working.get("cross_weld"))
        self.is_located = self.has_cross_weld and "x_weld" in member.inputs
        self.chapters: list[Chapter] = []
        self.unconfirmed: list[str] = []
        self.formulas: list[Formula] = []
        self._units: dict[str, str] = {}

    def __getitem__(self, name: str) -> float:
        return self.values[name]

    def let(self, unit: str = "", **values: float) -> None:
        self.values |= {name: float(value) for name, value in values.items()}
        self._units |= dict.fromkeys(values, unit)

    def unit(self, name: str) -> str:
        column = notation.registered(name)
        return self._units.get(name) or (column.unit if column else "")

    def unwelded(self, name: str) -> str:
        """The name of a resistance that leaves the cross weld out."""
        return f"{name}0" if self.has_cross_weld else name

    def chapter(self, title: str) -> None:
        self.chapters.append(Chapter(title, []))

    def add(self, item: Item) -> None:
        self.chapters[-1].items.append(item)

    def heading(self, text: str) -> None:
        self.add(Text(notation.prose(text), "heading"))

    def note(self, text: str, doubt: str = "") -> None:
        self.add(Text(notation.prose(text), "note", self.doubt(doubt)))

    def warning(self, text: str) -> None:
        self.add(Text(notation.prose(text), "warning"))

    def table(self, header: Iterable[str], rows: Iterable[Sequence[str]], texts: int = 1) -> None:
        self.add(Table([notation.prose(title) for title in header], list(rows), texts))

    def doubt(self, rule: str) -> int:
        """Lists a rule that no source confirmed, and gives its number."""
        if rule and rule not in self.unconfirmed:
            self.unconfirmed.append(rule)
        return self.unconfirmed.index(rule) + 1 if rule else 0

    def cite(self, clause: str) -> str:
        return _IN_ENV.get(clause, f"EN {clause}") if self.is_env and clause else clause

    def line(
        self,
        what: str,
        name: str,
        formula: str = "",
        clause: str = "",
        *,
        value: float | None = None,
        unit: str = "",
        key: bool = False,
        doubt: str = "",
    ) -> None:
        """The result is the kernels': `value`, or else that of `name` in the working."""
        before = dict(self.values)

        def number(name: str) -> str:
            return notation.number(before[name], self.unit(name))

        if value is not None:
            self.let(unit, **{name: value})
        symbols, numbers = [notation.symbol(name)], []
        if formula:
            self.formulas.append(Formula(name, formula, before, self[name]))
            symbols += _equals(notation.terms(formula))
            numbers = [] if formula.isidentifier() else _equals(notation.terms(formula, number))
        shown = notation.prose(what), notation.display(symbols), notation.display(numbers)
        result = with_unit(self[name], self.unit(name))
        self.add(Line(name, *shown, result, self.cite(clause), key, not formula, self.doubt(doubt)))

    def step(self, what: str, name: str, formula: str, clause: str = "", unit: str = "") -> None:
        """A value that the kernels do not keep, worked from the formula shown. No result depends on it."""
        self.line(what, name, formula, clause, value=notation.evaluate(formula, self.values), unit=unit)


def _equals(pieces: list[str]) -> list[str]:
    return [f'<mo form="infix">=</mo>{pieces[0]}', *pieces[1:]]
