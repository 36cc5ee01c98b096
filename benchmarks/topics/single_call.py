"""One member a call, as in a user's own loop."""

from collections.abc import Iterator
from typing import Any

import sweep
from benchmarks import peers
from benchmarks.families import I_SECTIONS
from benchmarks.findings import Finding, at_most, check_agreement, duration
from benchmarks.timing import race
from benchmarks.topics.open_sections import SOLID_AGAINST_MIDLINE

_MEMBER = {"alloy": "6082-T6", "L": 3000, "N_Ed": 50e3, "My_Ed": 2e6}


def measure(quick: bool) -> Iterator[Finding]:
    count = 3 if quick else 300
    theirs, table = peers.cufsm(I_SECTIONS, count), I_SECTIONS.draw(count)
    members = [{name: float(values[row]) for name, values in table.items()} | _MEMBER for row in range(count)]
    frames = [sweep.evaluate("i", **member) for member in members]
    constants = {name: [frame[name][0] for frame in frames] for name in SOLID_AGAINST_MIDLINE}
    check_agreement(constants, theirs(), SOLID_AGAINST_MIDLINE)
    loaded = [members[0] | {"N_Ed": 50e3 + row, "My_Ed": 2e6 + row} for row in range(count)]
    for what, calls, columns in (
        ("new loads each time", loaded, None),
        ("a new section each time", members, None),
        ("a new section each time, `U` alone", members, ["U"]),
    ):

        def ours(calls: list[dict[str, Any]] = calls, columns: list[str] | None = columns) -> None:
            for member in calls:
                sweep.evaluate("i", columns=columns, **member)

        our_time, their_time = (each.each(count).wall for each in race(ours, theirs, quick=quick))
        yield Finding(
            f"`evaluate` of one beam-column, {what}",
            "one call of cufsm-rs-py for the constants",
            our_time / their_time,
            "x the time",
            at_most(60),
            f"{duration(our_time)} against {duration(their_time)}",
        )
