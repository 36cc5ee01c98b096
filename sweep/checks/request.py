"""What is known of a calculation before there are values."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sweep.codes.editions import Edition
from sweep.engine.chunk import Values
from sweep.options import Options
from sweep.sections.build import dimension_sources
from sweep.sections.geometry import Geometry
from sweep.sections.memo import GeometryMemo
from sweep.sections.section import Section

LENGTH_FACTORS = {"Lcr_y": "ky", "Lcr_z": "kz", "Lcr_T": "kw"}
LENGTHS = ("L", *LENGTH_FACTORS, "L_LT")

# Rows in one call. Geometry code makes many temporary arrays, which should stay in the cache.
_GEOMETRY_ROWS = 2**15


@dataclass(frozen=True)
class Request:
    """The section, the edition, the options and the names of the inputs. They decide the stages."""

    section: Section
    edition: Edition
    options: Options
    given: frozenset[str]
    known: Mapping[str, NDArray[Any]]  # every value that an input takes, where that is cheap to tell
    _built: GeometryMemo = field(default_factory=GeometryMemo, compare=False, repr=False)

    def among_given(self, *names: str) -> tuple[str, ...]:
        return tuple(name for name in names if name in self.given)

    def may_be(self, name: str, test: Callable[[NDArray[Any]], Any]) -> bool:
        """Whether a given input may pass the test in some row."""
        return name in self.given and (name not in self.known or bool(np.any(test(self.known[name]))))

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

    @property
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
