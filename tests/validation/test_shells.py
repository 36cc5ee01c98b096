"""The resistances against the stored peak loads of nonlinear shell models."""

import re
from functools import cache
from pathlib import Path

import pytest

from tests.validation.shells import families, ratios
from tests.validation.shells.ratios import BAND, CASES, FORMS, GROUPS, group

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::sweep.InputWarning")]

PAGE = (Path(__file__).parents[2] / "docs" / "validation.md").read_text(encoding="utf-8")
#: Their peaks lie far above an elastic critical load.
WITH_RESERVE = (
    "lipped_slender",
    "lipped_tiny_lips",
    "lipped_angle",
    "beam_bulb_tee",
    "beam_tee_stem",
    "beam_wide_hat",
    "beam_hat_sideways",
    "bulb_on_deep_web",
)

ratio = cache(ratios.ratio)


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_no_resistance_is_far_above_the_peak(form):
    assert ratio(form) >= BAND[0]


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_no_resistance_is_far_below_the_peak(form, request):
    if form.name in WITH_RESERVE:
        request.applymarker(pytest.mark.xfail(reason="its reserve is not counted", strict=True))
    assert ratio(form) <= BAND[1]


def test_every_member_has_its_peak():
    for name, (section, L, *_) in (families.COLUMNS | families.BEAMS).items():
        assert CASES[name]["L"] == L
        assert all(CASES[name][key] == section[key] for key in ("nodes", "walls"))


@pytest.mark.parametrize("title", GROUPS)
def test_the_validation_page_gives_the_range_of_each_group(title):
    count, *ends = re.search(rf"(?mi)^\| {title} \| (\d+) \| (\S+) to (\S+) \|", PAGE).groups()
    found = [ratio(form) for form in FORMS if group(form.name) == title]
    assert int(count) == sum(group(name) == title for name in CASES)
    assert list(map(float, ends)) == pytest.approx([min(found), max(found)], abs=0.03)


def test_the_validation_page_lists_every_miss():
    listed = {name: float(value) for name, value in re.findall(r"(?m)^\| `(\w+)`.*\| (\S+) \|$", PAGE)}
    misses = {
        form.name: ratio(form) for form in sorted(FORMS, key=ratio) if not BAND[0] <= ratio(form) <= BAND[1]
    }
    assert listed == pytest.approx(misses, abs=0.03)
