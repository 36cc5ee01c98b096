"""Speed must not depend on the order of the parameters, nor on there being many lengths."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks import studies
from benchmarks.findings import Finding, at_most, check_agreement, duration
from benchmarks.timing import race
from benchmarks.topics import buckling

_ORDERS = {
    "last": ("h", "b", "tw", "tf", "L"),
    "in the middle": ("tf", "h", "L", "b", "tw"),
    "first": ("L", "tf", "tw", "b", "h"),
}


def _order(work: str, rows: int, quick: bool, **tables: object) -> Finding:
    ordered = [studies.columns_study(rows, order=order, **tables) for order in _ORDERS.values()]
    with studies.scratch() as folder:
        for study in ordered:
            studies.check_against_evaluate(
                study, next(iter(studies.run(study, folder).batches())).to_pandas()
            )
        seconds = [
            time.wall for time in race(*(partial(studies.run, each, folder) for each in ordered), quick=quick)
        ]
    return Finding(
        f"{work} {rows:,} rows, with the parameters in the slowest order",
        "the fastest order",
        max(seconds) / min(seconds),
        "x the time",
        at_most(1.2),
        "L " + ", ".join(f"{place} {duration(each)}" for place, each in zip(_ORDERS, seconds, strict=True)),
    )


def _one_length_kernel(count: int, quick: bool) -> Finding:
    """With one length the lanes hold sections, whose constants must all be loaded afresh for each row."""
    sections, lengths = buckling.sections("i", count), np.linspace(3000, 6000, studies.LENGTHS)[None, :]
    few = {name: values[: count // lengths.size] for name, values in sections.items()}
    sides = [
        partial(buckling.run_kernel, inputs, ["N_b_Rd"])
        for inputs in (buckling.kernel_inputs(sections, 3000.0), buckling.kernel_inputs(few, lengths))
    ]
    single, many = (side()["N_b_Rd"] for side in sides)
    check_agreement({"N_b_Rd": single[: len(many)]}, {"N_b_Rd": many[:, 0]}, {"N_b_Rd": 1e-12})
    one, hundred = (time.each(count).cpu for time in race(*sides, quick=quick, rounds=5))
    return Finding(
        f"the buckling kernel on {count:,} sections at one length",
        f"as many rows at {lengths.size} lengths a section",
        one / hundred,
        "x the time",
        detail=f"{duration(one)} against {duration(hundred)} a row",
    )


def _one_length_study(count: int, quick: bool) -> Finding:
    pair = [
        studies.columns_study(count, lengths=1, columns=["mass", name], select={"maximize": name})
        for name in ("N_b_Rd", "N_c_Rd")
    ]
    with studies.scratch() as folder:
        for study in pair:
            studies.check_against_evaluate(study, studies.table(studies.run(study, folder)))
        times = race(*(partial(studies.run, study, folder) for study in pair), quick=quick)
    member, section = (time.each(count).wall for time in times)
    return Finding(
        f"a study of N_b_Rd for {count:,} sections at one length",
        "the same study stopping at N_c_Rd",
        member / section,
        "x the time",
        detail=f"{duration(member)} against {duration(section)} a row",
    )


def measure(quick: bool) -> Iterator[Finding]:
    yield _order("writing", 10**4 if quick else 10**7, quick)
    yield _order("selecting from", 10**4 if quick else 10**7, quick, **studies.LIGHTEST)
    yield _one_length_kernel(1000 if quick else 10**6, quick)
    yield _one_length_study(1000 if quick else 10**6, quick)
