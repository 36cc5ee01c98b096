"""Damaged files are refused by name, never misread, and mended by running again."""

import os
import random
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq
import pytest
from pandas.testing import assert_frame_equal

import sweep
from tests.running.studies import identities, parts, run, study

SMALL = {"h": [80, 120], "tf": 9}


def flip(path, at, bit=0):
    content = bytearray(path.read_bytes())
    content[at] ^= 1 << bit
    path.write_bytes(content)


@pytest.mark.slow
def test_any_flipped_bit_is_harmless_or_refused_by_name_and_mended(tmp_path):
    expected = run(study(SMALL), tmp_path).to_pandas()
    part, draw, refused = parts(tmp_path)[0], random.Random(1), 0
    for _ in range(40):
        flip(part, draw.randrange(part.stat().st_size), draw.randrange(8))
        try:
            assert_frame_equal(sweep.load(tmp_path).to_pandas(), expected)
        except sweep.RunError as error:
            assert part.name in str(error)
            refused += 1
        assert_frame_equal(run(study(SMALL), tmp_path).to_pandas(), expected)
    assert refused > 30


@pytest.mark.parametrize("word", [b'"tally"', b'"rows": 1', b'"format": 1', b'"key"'])
def test_a_damaged_stamp_is_mended_without_the_manifest(tmp_path, word):
    whole = run(study(SMALL), tmp_path)
    expected, (first, *others) = whole.to_pandas(), parts(tmp_path)
    sound = identities(others)
    flip(first, first.read_bytes().index(word) + len(word) - 1, bit=1)
    (tmp_path / "manifest.json").unlink()
    mended = run(study(SMALL), tmp_path)
    assert_frame_equal(mended.to_pandas(), expected)
    assert (mended.tally, identities(others)) == (whole.tally, sound)


def test_a_changed_value_is_refused_by_the_manuals_recipe_and_mended_with_a_remark(tmp_path):
    expected, remarks = run(study(SMALL), tmp_path).to_pandas(), []
    part = parts(tmp_path)[0]
    chunk = pq.read_metadata(part).row_group(0).column(list(expected).index("N_b_Rd"))
    flip(part, chunk.data_page_offset + chunk.total_compressed_size - 2, bit=4)
    with pytest.raises(OSError, match="CRC"):
        pd.read_parquet(tmp_path / "results", page_checksum_verification=True)
    assert_frame_equal(run(study(SMALL), tmp_path, notify=remarks.append).to_pandas(), expected)
    assert remarks == [f"damaged, and computed again: results/{part.name}"]


@pytest.mark.parametrize("overwrite", [False, True])
@pytest.mark.parametrize("kept", [0, 1], ids=["empty", "zeros"])
def test_a_folder_that_a_power_cut_left_blank_is_filled_again(tmp_path, overwrite, kept):
    dies = study(SMALL, cases={"die": ["A"], "r": [2]})
    expected = run(dies, tmp_path).to_pandas()
    (tmp_path / "report.html").write_text("drawn")
    for path in filter(Path.is_file, tmp_path.rglob("*")):
        path.write_bytes(bytes(kept * path.stat().st_size))
    assert_frame_equal(run(dies, tmp_path, overwrite=overwrite).to_pandas(), expected)


def test_every_file_is_on_the_disk_before_it_gets_its_name(tmp_path, monkeypatch):
    synced, renamed, replace = set(), [], Path.replace

    def renaming(path, target):
        renamed.append((path.stat().st_ino, path.stat().st_size) in synced)
        return replace(path, target)

    monkeypatch.setattr(os, "fsync", lambda file: synced.add((os.fstat(file).st_ino, os.fstat(file).st_size)))
    monkeypatch.setattr(Path, "replace", renaming)
    run(study(SMALL), tmp_path)
    assert len(renamed) > len(parts(tmp_path)) and all(renamed)
