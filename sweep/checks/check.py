"""A check, as one record that the totals, the verdict, the default columns and the sheet all read."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from sweep.checks.request import Request
from sweep.engine.chunk import Values
from sweep.engine.stage import Stage
from sweep.registry import RESULTS

# Works out the named values for up to 64 rows spread over the whole space; NaN in an impossible one.
Probe = Callable[[Sequence[str]], Values]


class Check(NamedTuple):
    """Every utilisation among its `columns` enters `U`, `load_factor`, `governing` and the verdict."""

    name: str  # the key of its chapter on the sheet
    title: str
    applies: Callable[[Request], bool]  # whether the inputs call for it
    stages: Callable[[Request], Iterable[Stage]]  # offered even if it does not apply, for columns by name
    columns: Callable[[Request], Sequence[str]]  # all the results that the inputs allow, if it applies
    usual: Callable[[Request], Sequence[str]] = lambda request: ()  # those that a study stores by default
    left_out: str = ""  # what the sheet lists as not checked, if it does not apply
    # What one member's utilisation stands for, from the branches in its working; by default its meaning.
    describe: Callable[[Request, Mapping[str, float], str], str] | None = None
    working: Callable[[Request], Sequence[str]] = lambda request: ()  # further values that its chapter shows
    # Warnings of inputs that are probably not meant. Asked once for a call or a study, if it applies.
    doubts: Callable[[Request, Probe], Iterable[str]] = lambda request, probe: ()

    def utilisations(self, request: Request) -> list[str]:
        return [name for name in self.columns(request) if RESULTS[name].governs]
