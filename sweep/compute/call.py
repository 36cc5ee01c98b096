"""A request made from Python or the command line: a section, and inputs that broadcast together."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from sweep.checks.catalogue import offer
from sweep.checks.request import Request
from sweep.checks.results import all_results
from sweep.codes.editions import DEFAULT_CODE, EDITIONS
from sweep.compute.inputs import read_inputs
from sweep.compute.review import review
from sweep.engine.arrays import padded
from sweep.engine.boxes import Boxes
from sweep.engine.chunk import Values
from sweep.engine.frame import Frame
from sweep.engine.program import Offer, Program
from sweep.errors import InputError
from sweep.options import Options
from sweep.reading.names import fold, read_code, read_options, resolve, resolve_keys, shown
from sweep.reading.quantities import check_range, unit_written, warn_if_odd
from sweep.registry import COLUMNS, INPUTS, RESULTS
from sweep.sections.section import Section


class Call:
    """Inputs that are `is_computed` come from a study's row: they get a status, not an error or a warning."""

    def __init__(
        self,
        section: str | Section,
        code: str | None,
        options: Mapping[str, Any] | Options | None,
        inputs: Mapping[str, Any],
        is_computed: bool = False,
    ) -> None:
        if not isinstance(section, str | Section):
            raise InputError(f"section: expected the name of a shape or a Section, not {shown(section)}")
        self.section = section = _built_in(section) if isinstance(section, str) else section
        accepted = section.inputs
        given = resolve_keys(
            {name: value for name, value in inputs.items() if value is not None}, accepted, "input", ""
        )
        self.declared = {name: accepted[name] for name in given}
        arrays = read_inputs(given, accepted)
        self.swept = tuple(name for name, array in arrays.items() if array.ndim)
        self.shape = _common_shape(arrays) or (1,)
        self.values = {name: padded(array, len(self.shape)) for name, array in arrays.items()}
        edition = EDITIONS[DEFAULT_CODE if code is None else read_code(code)]
        self.request = Request.of(
            section, edition, read_options(options), self.declared.values(), self.values
        )
        self.axes = {
            name: frozenset(axis for axis, size in enumerate(array.shape) if size != 1)
            for name, array in self.values.items()
        }
        self._is_computed = is_computed
        if not is_computed:
            self._check_values(given, arrays)

    def _check_values(self, given: Mapping[str, Any], arrays: Values) -> None:
        for name, array in arrays.items():
            if array.ndim == 0 and np.isfinite(array):
                check_range(array, self.declared[name], name)
        standard = (name for name, column in self.declared.items() if column == COLUMNS.get(name))
        warn_if_odd({name: arrays[name] for name in standard if not unit_written(given[name])})

    def columns(self, asked: Sequence[str] | str | None) -> list[str]:
        names = [asked] if isinstance(asked, str) else asked
        if names is None or [fold(str(name)) for name in names] == ["all"]:
            results = all_results(self.request)
        else:
            known = [*self.declared, *self.section.accepts, *INPUTS, *RESULTS]
            results = [resolve(name, known, "column", "columns") for name in names]
        return [*dict.fromkeys(name for name in ("row", *self.swept, *results) if name != "status"), "status"]

    @cached_property
    def offer(self) -> Offer:
        return offer(self.request, self.declared.values())

    def program(self, wanted: Sequence[str]) -> Program:
        return Program(self.offer, self.shape, self.axes, wanted)

    def review(self) -> None:
        if not self._is_computed:
            review(self.request, math.prod(self.shape), self._inputs_of_row)

    def _inputs_of_row(self, row: int) -> Values:
        index = np.unravel_index(row, self.shape)
        return {name: np.broadcast_to(array, self.shape)[index] for name, array in self.values.items()}

    def frame(self, order: Sequence[int], boxes: Boxes, number: int) -> Frame:
        """One box of the inputs, with its axes in this order."""
        sides = boxes.sides(number)
        values = {}
        for name, array in self.values.items():
            turned = array.transpose(order)
            values[name] = turned[
                tuple(
                    slice(side.start, side.stop) if size > 1 else slice(None)
                    for side, size in zip(sides, turned.shape, strict=True)
                )
            ]
        return Frame(tuple(map(len, sides)), values, (), tuple(side.start for side in sides))


@lru_cache(maxsize=64)
def _built_in(shape: str) -> Section:
    return Section(shape)


def _common_shape(arrays: Values) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items() if array.size != 1)
        raise InputError(
            f"the inputs do not broadcast together: {shapes}. "
            "For every combination, give each its own axis, as in h[:, None]"
        ) from None
