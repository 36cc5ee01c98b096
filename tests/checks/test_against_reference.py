"""The kernels against the plain reference in tests/reference, which was written from the rules alone."""

from functools import cache

import pytest

from sweep.compute.member import explain
from sweep.registry import load_factor_of
from tests.members import KINDS, random_case
from tests.reference.members import SUMS

SEEDS = range(32)
pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::sweep.InputWarning")]


@cache
def worked(kind, seed):
    case = random_case(kind, seed)
    member = explain(case.section, **case.inputs)
    return case, member, case.expected(member.working)


@pytest.mark.parametrize("kind", KINDS)
def test_every_result_agrees_with_the_reference(kind):
    for seed in SEEDS:
        case, member, expected = worked(kind, seed)
        assert member.status == "ok"
        expected = dict(expected)
        assert member.results["mode"] == expected.pop("mode")
        found = {name: member.results[name] for name in expected}
        found["U"] = max(found[name] for name in SUMS)  # the product's own covers shear too
        found["load_factor"] = min(member.working[load_factor_of(name)] for name in SUMS)
        assert found == pytest.approx(expected, rel=1e-12, abs=1e-12), (seed, case)


def test_the_cases_reach_every_class_with_every_material_and_edition():
    reached = set()
    for kind in KINDS:
        for seed in SEEDS:
            case, _, expected = worked(kind, seed)
            group = case.material.code, case.material.class_a, kind.startswith("welded")
            reached |= {(*group, expected[name]) for name in ("class_N", "class_y", "class_z")}
    assert len(reached) == 2 * 2 * 2 * 4
