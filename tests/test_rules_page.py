"""docs/rules.md against the data that the kernels are given."""

from pathlib import Path

import pytest

from sweep.codes.editions import EDITIONS
from sweep.status import STATUSES

PAGE = (Path(__file__).parents[1] / "docs" / "rules.md").read_text(encoding="utf-8")


def test_every_status_is_listed():
    assert [status for status in STATUSES if f"`{status}`" not in PAGE] == []


@pytest.mark.parametrize("code", EDITIONS)
def test_every_row_of_class_limits_is_listed(code):
    for group in EDITIONS[code].groups:
        for internal, outstand in (group.unwelded, group.welded):
            cells = (internal[:3], outstand[:3], internal[3:], outstand[3:])
            assert " | ".join(", ".join(f"{number:g}" for number in cell) for cell in cells) in PAGE
