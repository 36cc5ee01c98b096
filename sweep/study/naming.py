"""Which quantity each name in a study stands for.

Letter case is ignored where that leaves no doubt. The user's own names win: a drawing's `e` is not `E`.
"""

import re
import warnings
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from sweep.errors import InputError, InputWarning
from sweep.reading.expressions import Expression
from sweep.reading.expressions.tokens import CONSTANTS, KEYWORDS
from sweep.reading.limits import MAX_FORMULAS_LENGTH, MAX_MENTIONS, check_limit
from sweep.reading.names import SYNONYMS, fold, is_near_miss, match, resolve, shown, squeeze, suggestion
from sweep.reading.quantities import free_column
from sweep.registry import DIMENSIONS, INPUTS, RESERVED, RESULTS, Column
from sweep.sections.section import Section

# Short headers that are labels, however like an input they look.
_USUAL_LABELS = ("id", "no", "nr", "pos", "ref", "rev")


class Mentions(NamedTuple):
    """The names that a study uses, as typed."""

    in_formulas: set[str]  # of [parameters] and [derived]
    as_numbers: set[str]  # in any expression, or as an objective
    as_text: set[str]  # compared with quoted text
    in_charts: set[str]
    on_chart_axes: set[str]

    @property
    def all(self) -> set[str]:
        return self.as_numbers | self.as_text | self.in_charts


def _names_in(text: object) -> tuple[frozenset[str], frozenset[str]]:
    """The names that a text uses as numbers and as text. Its mistakes are reported later, in their turn."""
    if not isinstance(text, str):
        return frozenset(), frozenset()
    try:
        expression = Expression(text, "")
    except InputError:
        return frozenset(re.findall(r"[^\W\d]\w*", text)), frozenset()
    return expression.number_names, expression.names - expression.number_names


class Names:
    """The canonical names of one study. `given` are its parameters and the headers of its tables.

    `hidden` are the inputs and results whose names the study uses as its own.
    """

    def __init__(
        self,
        section: Section,
        given: Collection[str],
        derived: Collection[str],
        mentions: Mentions,
        hidden: Collection[str],
    ) -> None:
        self.section = section.renamed(_section_spellings(section, given))
        self._accepts = self._section_columns()
        self._standard = {name: column for name, column in INPUTS.items() if name not in hidden}
        self._inputs = self._standard | self._accepts
        self.results = {name: column for name, column in RESULTS.items() if name not in hidden}
        self._mentions = mentions
        self._canonical = {name: self._canonical_form(name, given) for name in given}
        self._defined = dict.fromkeys([*self._canonical.values(), *derived])
        self._known = dict.fromkeys([*self._defined, *self._inputs, *self.results])
        self.mentioned = Mentions(
            *({found for name in names if (found := self._find(name))} for names in mentions)
        )

    @property
    def columns(self) -> dict[str, Column]:
        """The inputs and results that the study may name."""
        return self._standard | self.results | self._accepts

    def canonical(self, given: str) -> str:
        return self._canonical[given]

    def is_input(self, name: str) -> bool:
        return name in self._inputs

    def column(self, name: str) -> Column:
        return self._inputs.get(name) or free_column(name, drawn=False)

    def resolve(self, name: str, place: str) -> str:
        """The canonical form of a name that is used at `place`."""
        return self._find(name) or resolve(name, self._known, "name", place)

    def in_canonical_names(self, expression: Expression) -> Expression:
        place = f"{expression.place}: in {shown(expression.text)}"
        return expression.renamed({name: self.resolve(name, place) for name in sorted(expression.names)})

    def check_helper(self, name: str, place: str) -> None:
        """Refuse a parameter that is no input, unless the study has a use for it."""
        if name in self.results:
            raise InputError(f"{place}: {name} is the name of a result; choose another")
        self._refuse_taken(name, place)
        is_used = name in self.mentioned.as_numbers
        meant = self._unset_input_near(name)
        if not is_used and (
            meant in RESERVED or meant in self._accepts or name not in self.mentioned.in_charts
        ):
            hint = suggestion(
                name, [*self._accepts, *INPUTS, *sorted(self._mentions.all - self._known.keys())]
            )
            raise InputError(
                f"{place}: unknown name {shown(name)}: not an input, and no expression uses it{hint}"
            )
        if meant and squeeze(meant) == squeeze(name) and self._inputs[meant].default is not None:
            message = f"{place}: {name} is taken as a name of your own, and {meant} keeps its default"
            warnings.warn(message, InputWarning, stacklevel=2)

    def check_label(self, name: str, holds_numbers: bool, place: str) -> None:
        """Refuse a column that would be carried along as a label, but looks meant as an input."""
        if name in self.results:
            raise InputError(
                f"{place}: {name} is the name of a result; rename it, or add ignore = [{name!r}] to [cases]"
            )
        hint = f". If it is a label, add labels = [{shown(name)}] to [cases]"
        self._refuse_taken(name, place, hint)
        if squeeze(name) in _USUAL_LABELS or name in self.mentioned.as_text:
            return
        stem = re.sub(r" ?[\[(].*", "", name) or name
        starts = {fold(stem[: separator.start()]) for separator in re.finditer(r"[\W_]", stem)}
        newer = []  # a study that is older than these inputs must still be read
        for other, column in self._inputs.items():
            is_alike = squeeze(stem) == squeeze(other)
            if other not in self._defined and holds_numbers == (column.kind == "number"):
                is_alike |= SYNONYMS.get(squeeze(stem)) == other or (holds_numbers and fold(other) in starts)
            if other not in self._defined and (holds_numbers or column.kind != "number" or len(other) > 3):
                is_alike |= is_near_miss(stem, other)
            if other not in RESERVED and other not in self._accepts:
                is_alike |= squeeze(stem) == squeeze(other.removesuffix("_Ed"))
                if is_alike and other not in self._defined and holds_numbers == (column.kind == "number"):
                    newer.append(other)
            elif is_alike:
                best = suggestion(stem, self._inputs)
                near = best if repr(other) in best else f"; did you mean {other!r}?"
                raise InputError(f"{place}: unknown input {shown(name)}{near}{hint[1:]}")
        if newer and name not in self.mentioned.all:
            message = f"{place}: it is only carried along; did you mean {newer[0]!r}?{hint[1:]}"
            warnings.warn(message, InputWarning, stacklevel=2)

    def check_derived(self, name: str, place: str) -> None:
        if not name.isidentifier() or name.lower() in (*KEYWORDS, *CONSTANTS):
            raise InputError(f"{place}: {shown(name)} cannot be a name; use letters, digits and _")
        if name in self.results:
            raise InputError(f"{place}: {name} is the name of a result; choose another")
        if name in self._canonical or name in self._canonical.values():
            raise InputError(
                f"{place}: {name} is defined twice: it is also a parameter or a column of the cases"
            )
        if name in self._inputs or (len(name) > 1 and match(name, self._inputs)):
            raise InputError(f"{place}: {name} is an input, and belongs in [parameters]")

    def _refuse_taken(self, name: str, place: str, hint: str = "") -> None:
        is_used = name in self.mentioned.in_formulas
        twins = [other for other in self._defined if other != name and fold(other) == fold(name)]
        if twins and name not in self.mentioned.all and twins[0] in self._inputs:
            raise InputError(f"{place}: {twins[0]} is given twice, once as {shown(name)}{hint}")
        is_radius = name == "r" and self.section.shape is not None
        if is_radius or (match(name, DIMENSIONS) and not is_used and self.section.shape is not None):
            dimensions = ", ".join(self._accepts)
            raise InputError(
                f"{place}: shape {self.section.shape!r} has no {name}; it takes {dimensions}{hint}"
            )
        if match(name, DIMENSIONS) and name not in self.mentioned.as_numbers:
            unset = [other for other in self._accepts if other not in self._defined]
            wanted = f"; it still needs {', '.join(unset)}" if unset else ""
            raise InputError(f"{place}: the drawing does not use {name}{wanted}{hint}")

    def _unset_input_near(self, name: str) -> str | None:
        unset = [other for other in self._inputs if other not in self._defined]
        alike = (other for other in unset if squeeze(other) == squeeze(name))
        return next(alike, None) or next((other for other in unset if is_near_miss(name, other)), None)

    def _find(self, name: str) -> str | None:
        if name in self._canonical:
            return self._canonical[name]
        return name if name in self._known else match(name, self._defined) or match(name, self._known)

    def _canonical_form(self, name: str, given: Collection[str]) -> str:
        if name in self._inputs:
            return name
        found = match(name, self._accepts) or match(name, self._standard)
        if found is None or found in given:
            return name
        # A single letter that a formula uses is the user's own, unless the study cannot do without the input.
        is_own = (
            len(name) == 1 and name in self._mentions.in_formulas and self._inputs[found].default is not None
        )
        return name if is_own else found

    def _section_columns(self) -> dict[str, Column]:
        lengths = {
            name for each in set(self.section.expressions) if _scales_as_length(each) for name in each.names
        }
        columns = {}
        for name, column in self.section.accepts.items():
            if name in RESERVED and (name in RESULTS or (name in INPUTS and INPUTS[name].unit != "mm")):
                meaning = (INPUTS | RESULTS)[name].meaning
                raise InputError(f"section: the name {name} is taken ({meaning}); choose another")
            columns[name] = column._replace(unit="mm") if name in lengths else column
        return columns


def _scales_as_length(expression: Expression) -> bool:
    """Whether a coordinate doubles when all its names do, as `-b/2` does and `ratio * h` does not."""
    trial = {name: 10.0 + 7.3 * number for number, name in enumerate(sorted(expression.number_names))}
    if not trial or trial.keys() != expression.names:
        return False
    once, twice = (expression.evaluate({name: k * value for name, value in trial.items()}) for k in (1, 2))
    return bool(once != 0 and abs(twice - 2 * once) < 1e-9 * abs(once))


def _section_spellings(section: Section, given: Collection[str]) -> dict[str, str]:
    """Where a section writes `H` for the dimension `h`, the usual spelling."""
    shape_dimensions = [name for name, column in section.accepts.items() if column.stage == "dimensions"]
    spellings = {}
    for name in section.names:
        usual = match(name, DIMENSIONS)
        if usual in shape_dimensions:
            is_same = not (name in given and usual in given)
        else:
            is_same = usual in given and name not in given and usual not in section.names
        if usual and is_same:
            spellings[name] = usual
    return spellings


def find_mentions(
    parameters: Mapping[str, Any],
    derived: Mapping[str, Any],
    where: Iterable[str],
    objectives: Iterable[str],
    charts: Iterable[Mapping[str, Any]],
) -> Mentions:
    mentions = Mentions(set(), set(objectives), set(), set(), set())
    choices = [name for name, column in INPUTS.items() if column.kind == "choice" and name in RESERVED]
    formulas = [
        (name, text) for name, text in (*parameters.items(), *derived.items()) if not match(name, choices)
    ]
    formulas += [("", condition) for condition in where]
    length = sum(len(text) for _, text in formulas if isinstance(text, str))
    check_limit(length, MAX_FORMULAS_LENGTH, "characters in all", "expressions")
    for name, text in formulas:
        numbers, texts = _names_in(text)
        mentions.as_numbers.update(numbers)
        mentions.as_text.update(texts)
        if name:
            mentions.in_formulas.update(numbers)
    for chart in charts:
        for key, value in chart.items():
            items = value if isinstance(value, list | dict) else [value]
            words = {item for item in items if isinstance(item, str)}
            if fold(key) not in ("kind", "title", "name", "points"):
                mentions.in_charts.update(words)
            if fold(key) in ("x", "y", "z", "value") and isinstance(value, str):
                mentions.on_chart_axes.update(words)
    check_limit(len(mentions.all), MAX_MENTIONS, "names", "expressions and charts")
    return mentions
