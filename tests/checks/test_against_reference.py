"""The kernels against the plain reference in tests/reference, which was written from the rules alone."""

from functools import cache

import pytest

from tests.members import KINDS, one, random_case

SEEDS = range(32)
OUT_OF_SCOPE = "no lateral-torsional interaction rule"


@cache
def worked(kind, seed):
    case = random_case(kind, seed)
    found = one(case.section, **case.inputs)
    return case, found, case.expected(found)


@pytest.mark.parametrize("kind", KINDS)
def test_every_result_agrees_with_the_reference(kind):
    for seed in SEEDS:
        case, found, expected = worked(kind, seed)
        if found["status"].startswith(OUT_OF_SCOPE):
            assert kind in ("mono_i", "tee")
            assert expected["chi_LT"] < 1
            assert [found[name] for name in ("U_LT", "U", "load_factor")] == [None] * 3
            expected = {name: value for name, value in expected.items() if found[name] is not None}
        else:
            assert found["status"] == "ok"
        expected = dict(expected)
        assert found["mode"] == expected.pop("mode")
        compared = {name: found[name] for name in expected}
        assert compared == pytest.approx(expected, rel=1e-12, abs=1e-12), (seed, case)


def test_the_cases_reach_every_class_with_every_material_and_edition():
    reached = set()
    for kind in KINDS:
        for seed in SEEDS:
            case, _, expected = worked(kind, seed)
            group = case.material.code, case.material.class_a, kind.startswith("welded")
            reached |= {(*group, expected[name]) for name in ("class_N", "class_y", "class_z")}
    assert len(reached) == 2 * 2 * 2 * 4
