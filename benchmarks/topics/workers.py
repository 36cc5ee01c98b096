"""A study that computes much and writes little, on two workers and on one."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from benchmarks import studies
from benchmarks.findings import Finding, at_least, check_agreement, duration
from benchmarks.timing import race


def measure(quick: bool) -> Iterator[Finding]:
    study = studies.columns_study(
        10**3 if quick else 10**7,
        lengths=10,
        columns=["mass", "N_b_Rd", "M_b_Rd"],
        where=["N_b_Rd >= 100 kN", "M_b_Rd >= 10 kNm"],
        select={"minimize": "mass", "by": ["L"]},
    )
    with studies.scratch() as folder:
        sides = [partial(studies.run, study, folder, workers) for workers in (2, 1)]
        check_agreement(
            *(studies.table(side()) for side in sides), {"row": 0, "N_b_Rd": 1e-12, "M_b_Rd": 1e-12}
        )
        yield on_two_workers(f"the lightest beam-column of {study.size:,} rows", sides, quick)


def on_two_workers(
    work: str, sides: Sequence[Callable[[], object]], quick: bool, sections: int = 0
) -> Finding:
    """`sides` do the work on two workers and on one. With `sections`, the times are for one of them."""
    two, one = (time.each(sections or 1).wall for time in race(*sides, quick=quick))
    detail = f"{duration(two)} against {duration(one)}" + " a section" * bool(sections)
    return Finding(f"{work}, on two workers", "one worker", one / two, target=at_least(1.7), detail=detail)
