"""What is known of a calculation before there are values."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import FunctionType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.codes.editions import Edition
from sweep.engine.chunk import Values
from sweep.options import Options
from sweep.registry import INPUTS, RESULTS, WORKING, Column, is_own
from sweep.sections.build import dimension_sources
from sweep.sections.geometry import Geometry
from sweep.sections.memo import GeometryMemo
from sweep.sections.section import Section

LENGTH_FACTORS = {"Lcr_y": "ky", "Lcr_z": "kz", "Lcr_T": "kw"}
LENGTHS = ("L", *LENGTH_FACTORS, "L_LT")

INNER = "inner "

_Test = Callable[[NDArray[Any]], Any]

# Rows in one call. More rows spread the time in Python thinner, but their temporary arrays leave the cache.
_GEOMETRY_ROWS = 2**16


@dataclass(frozen=True)
class Request:
    """The section, the edition, the options and the names of the inputs. They decide the stages."""

    section: Section
    edition: Edition
    options: Options
    given: frozenset[str]
    known: Mapping[str, NDArray[Any]]  # every value that an input takes, where that is cheap to tell
    own: frozenset[str] = frozenset()  # the user's names; a stage's value of such a name goes by `inner`
    drawn_as: Mapping[str, str] = field(default_factory=dict)  # the user's name of a renamed dimension
    _built: GeometryMemo = field(default_factory=GeometryMemo, compare=False, repr=False)
    _asked: dict[tuple[str, object], tuple[_Test, bool]] = field(
        default_factory=dict, compare=False, repr=False
    )

    @classmethod
    def of(
        cls,
        section: Section,
        edition: Edition,
        options: Options,
        declared: Collection[Column],
        known: Mapping[str, NDArray[Any]],
    ) -> "Request":
        """Sorts the declared columns into inputs and the user's own names, which any value may share."""
        drawn = {column.name for column in declared if column.name in section.names and is_own(column)}
        given = {column.name for column in declared if not is_own(column)}
        taken = {name for name in drawn if name in INPUTS or name in RESULTS or name in WORKING}
        renamed = {name: f"{name}_as_drawn" for name in taken}
        return cls(
            section.renamed(renamed) if renamed else section,
            edition,
            options,
            frozenset(given | (drawn - taken) | {*renamed.values()}),
            known,
            frozenset(column.name for column in declared) - given - (drawn - taken),
            {inner: name for name, inner in renamed.items()},
        )

    def inner(self, name: str) -> str:
        """The name under which a program holds the stages' value of this name."""
        return INNER + name if name in self.own else name

    def among_given(self, *names: str) -> tuple[str, ...]:
        return tuple(name for name in names if name in self.given)

    def may_be(self, name: str, test: _Test) -> bool:
        """Whether a given input may pass the test in some row. Ask while planning, not inside a stage."""
        answer = name in self.given and (name not in self.known or bool(np.any(test(self.known[name]))))
        if name in self.given:
            is_plain = isinstance(test, FunctionType) and not (test.__closure__ or test.__defaults__)
            self._asked[name, test.__code__ if is_plain else test] = test, answer
        return answer

    def plans_alike(self, known: Mapping[str, NDArray[Any]]) -> bool:
        """Whether these values of the same inputs answer all that has been asked in the same way."""
        asked = list(self._asked.items())
        return all(bool(np.any(test(known[name]))) == answer for (name, _), (test, answer) in asked)

    def geometry(self, values: Values) -> Geometry:
        """The geometry of a group of rows, built once for all stages. Call it inside `by_cases`."""
        return self._built.get(
            self.section, {name: values[name] for name in self.dimensions}, self.geometry_rows
        )

    @cached_property
    def dimensions(self) -> dict[str, str]:
        """What `geometry` needs, and the input that supplies each."""
        return dimension_sources(self.section, self.given)

    @property
    def has_length(self) -> bool:
        return bool(self.among_given(*LENGTHS))

    @property
    def has_material(self) -> bool:
        return bool(self.among_given("alloy", "fo", "fu", "buckling_class", "heat_treated"))

    @cached_property
    def has_cross_weld(self) -> bool:
        return self.may_be("cross_weld", np.any) or self.among_given("cross_weld", "x_weld") == ("x_weld",)

    @property
    def has_located_weld(self) -> bool:
        return self.has_cross_weld and "x_weld" in self.given

    @property
    def walls(self) -> int:
        return len(self.section.walls) or 6

    @property
    def geometry_rows(self) -> int:
        return max(_GEOMETRY_ROWS * 16 // max(self.walls, 16), 1024)
