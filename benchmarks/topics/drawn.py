"""Drawn sections that all differ: against a peer, on two workers, outside the GIL, and in a search."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import sweep
from benchmarks import gil, peers, studies
from benchmarks.families import POSTS
from benchmarks.findings import Finding, at_least, at_most, check_agreement, duration, figure
from benchmarks.timing import WORKERS, race
from benchmarks.topics.workers import on_two_workers

_RESISTANCES = ["N_b_Rd", "M_b_Rd"]
_LABELS = {"never": 'with strips = "never"', "auto": "with the default strips"}


def _resistances(count: int, strips: str) -> "partial[Any]":
    options, dimensions = {"strips": strips}, POSTS.draw(count)
    return partial(
        sweep.evaluate,
        POSTS.section,
        columns=_RESISTANCES,
        options=options,
        alloy="6063-T6",
        L=3000,
        **dimensions,
    )


def _on_two_workers(count: int, strips: str, quick: bool) -> Finding:
    sides = [partial(_resistances(count, strips), workers=workers) for workers in (2, 1)]
    check_agreement(*(side() for side in sides), dict.fromkeys(_RESISTANCES, 0))
    return on_two_workers(f"N_b_Rd and M_b_Rd of {count:,} posts {_LABELS[strips]}", sides, quick, count)


def _against_peer(count: int, sample: int, quick: bool) -> Finding:
    ours, theirs = partial(_resistances(count, "never"), workers=WORKERS), peers.cufsm(POSTS, sample)
    constants = sweep.evaluate(POSTS.section, columns=["A", "Iy", "Iz"], **POSTS.draw(sample))
    check_agreement(constants, theirs(), {"A": 1e-9, "Iy": 0.01, "Iz": 0.01})
    ours()
    our_time, their_time = race(ours, theirs, quick=quick)
    our_time, their_time = our_time.each(count), their_time.each(sample)
    return Finding(
        f"N_b_Rd and M_b_Rd of {count:,} {POSTS.label}, {_LABELS['never']}",
        "cufsm-rs-py, constants alone",
        their_time.wall / our_time.wall,
        target=at_least(25),
        detail=f"{duration(our_time.wall)} against {duration(their_time.wall)} a section;"
        f" {figure(their_time.cpu / our_time.cpu)}x by processor time",
    )


def _lightest(steps: int, strips: str) -> "sweep.Study":
    """A search for a post under wind, on a grid."""
    ranges = {"h": (60, 200, 2 * steps), "t": (1.5, 5, steps), "tf": (2, 6, steps // 2), "L": (2000, 5000, 7)}
    swept = {name: dict(zip(("from", "to", "count"), each, strict=True)) for name, each in ranges.items()}
    loads = {"N_Ed": "20 kN", "load_case": "uniform", "My_Ed": "1.2 * L^2 / 8"}
    return sweep.Study(
        POSTS.section,
        swept | {"b": 25, "w": 55, "c": 12, "alloy": "6063-T6"} | loads,
        columns=["mass", "U"],
        where=["U <= 1"],
        select={"minimize": "mass", "by": ["L"]},
        options={"strips": strips},
    )


def _search(steps: int, quick: bool) -> Finding:
    with studies.scratch() as folder:
        sides = [partial(studies.run, _lightest(steps, strips), folder) for strips in ("auto", "never")]
        check_agreement(*(studies.table(side(), ["L"]) for side in sides), {"mass": 0.1})
        with_strips, without = (time.wall for time in race(*sides, quick=quick))
    return Finding(
        f"the lightest post at each length, of {_lightest(steps, 'auto').size:,} rows, {_LABELS['auto']}",
        'strips = "never"',
        with_strips / without,
        "x the time",
        at_most(3),
        f"{duration(with_strips)} against {duration(without)}",
    )


def _outside_the_gil(steps: int, strips: str) -> Finding:
    swept = {name: {"from": low, "to": high, "count": steps} for name, (low, high) in POSTS.ranges.items()}
    fixed = {"alloy": "6063-T6", "L": 3000}
    study = sweep.Study(POSTS.section, swept | fixed, columns=_RESISTANCES, options={"strips": strips})
    with studies.scratch() as folder:
        share = gil.share_outside(partial(studies.run, study, folder, 1))
    work = f"time outside the GIL in a study of {study.size:,} posts {_LABELS[strips]}"
    return Finding(work, "", 100 * share, "%", at_least(90))


def measure(quick: bool) -> Iterator[Finding]:
    yield _against_peer(*((1000, 100) if quick else (400_000, 20_000)), quick)
    yield _on_two_workers(1000 if quick else 400_000, "never", quick)
    yield _on_two_workers(100 if quick else 10_000, "auto", quick)
    yield _search(4 if quick else 60, quick)
    yield _outside_the_gil(2 if quick else 14, "never")
    yield _outside_the_gil(2 if quick else 5, "auto")
