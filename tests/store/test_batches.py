import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from sweep import Study
from sweep.engine.chunk import Chunk
from sweep.registry import COLUMNS, Column
from sweep.store import batches
from sweep.store.batches import Decoder, row_groups, to_numpy
from sweep.store.parquet import write_batches, writer_settings
from sweep.store.schema import table_schema

NAN = float("nan")
STUDY = Study("i", {"h": [100, 200], "L": [1000, 2000, 3000]})
STORED = {name: COLUMNS[name] for name in ("row", "h", "L", "class_N", "N_b_Rd", "mode", "status")} | {
    "light": Column("light", "", "mass < 3", stage="derived", kind="flag")
}
BOX = Chunk(
    (2, 3),
    {
        "h": np.array([[100.0], [200.0]]),
        "L": np.array([[1000.0, 2000.0, 3000.0]]),
        "class_N": np.array([[4.0], [NAN]]),
        "N_b_Rd": np.array([[9.0, 8.0, np.inf], [NAN, NAN, NAN]]),
        "mode": np.array([[2.0, 1.0, 0.0], [NAN, NAN, NAN]]),
        "status": np.array([[0], [3]], np.int32),
        "light": np.array([[True], [False]]),
    },
    (np.array([[0], [3]]), np.array([[0, 1, 2]])),
)


def written(chunks, path, columns=STORED):
    schema = table_schema(columns, STUDY)
    with pa.OSFile(str(path), "wb") as stream:
        write_batches(stream, schema, row_groups(chunks, columns, schema), dict)
    return pq.read_table(path)


def test_a_box_is_stored_flat_with_nulls_and_choices_as_text(tmp_path):
    assert written([BOX], tmp_path / "a").to_pydict() == {
        "row": [0, 1, 2, 3, 4, 5],
        "h": [100, 100, 100, 200, 200, 200],
        "L": [1000, 2000, 3000] * 2,
        "class_N": [4, 4, 4, None, None, None],
        "N_b_Rd": [9, 8, np.inf, None, None, None],
        "mode": ["T", "z", "y", None, None, None],
        "status": ["ok"] * 3 + ["flanges overlap"] * 3,
        "light": [True] * 3 + [False] * 3,
    }


def test_each_field_carries_its_unit_and_meaning(tmp_path):
    field = written([BOX], tmp_path / "a").schema.field("N_b_Rd")
    assert field.metadata[b"unit"] == b"N"
    assert b"buckling resistance" in field.metadata[b"meaning"]


def test_pandas_reads_the_same_types_with_nulls_without_and_with_no_rows(tmp_path):
    keeps = {"some": None, "no nulls": np.array([[True], [False]]), "no rows": np.array([[False]])}
    for name, keep in keeps.items():
        frame = written([BOX._replace(keep=keep)], tmp_path / name).to_pandas()
        types = "int64 float64 float64 Int32 float64 category category boolean"
        assert " ".join(map(str, frame.dtypes)) == types


def test_only_kept_rows_are_stored_and_small_chunks_share_row_groups(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "GROUP_ROWS", 7)
    keep = np.array([[True, False, True]])
    chunks = [BOX._replace(keep=keep, row_terms=(*BOX.row_terms, np.array([[6 * k]]))) for k in range(5)]
    table = written(chunks, tmp_path / "a")
    assert table["row"].to_pylist() == [row for row in range(30) if row % 3 != 1]
    assert table["L"].to_pylist() == [1000, 3000] * 10
    assert pq.read_metadata(tmp_path / "a").num_row_groups == 3


def test_chunks_of_any_size_lose_no_row(tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "GROUP_ROWS", 4)
    columns = {"row": COLUMNS["row"]}
    chunks = [Chunk((len(rows),), {}, (rows,)) for rows in np.split(np.arange(100), [1, 3, 50])]
    assert written(chunks, tmp_path / "a", columns)["row"].to_pylist() == list(range(100))


def test_a_study_of_one_row_has_chunks_without_dimensions(tmp_path):
    columns = {name: COLUMNS[name] for name in ("row", "class_N")}
    table = written([Chunk((), {"class_N": np.array(2.0)}, ())], tmp_path / "a", columns)
    assert table.to_pydict() == {"row": [0], "class_N": [2]}


def test_of_many_labels_a_file_holds_only_those_that_it_uses(tmp_path):
    die = Column("die", "", "", stage="label", kind="choice", choices=tuple(f"Ø{k:05}" for k in range(9000)))
    columns = {"row": COLUMNS["row"], "die": die}
    chunk = Chunk((4,), {"die": np.array([8000, 7, -1, 7], np.int32)}, (np.arange(4),))
    table = written([chunk], tmp_path / "a", columns)
    assert table["die"].to_pylist() == ["Ø08000", "Ø00007", None, "Ø00007"]
    assert len(table["die"].chunk(0).dictionary) <= 3
    assert Decoder(columns).chunk(table.to_batches()[0]).values["die"].tolist() == [8000, 7, -1, 7]


def test_a_stored_batch_reads_back_as_the_engine_holds_it(tmp_path):
    back = Decoder(STORED).chunk(written([BOX], tmp_path / "a").to_batches()[0]).flat()
    expected = BOX.flat() | {"mode": [2, 1, 0, -1, -1, -1]}
    for name, values in expected.items():
        np.testing.assert_array_equal(back[name], values, name)


@pytest.mark.parametrize("kind", [pa.float64(), pa.int32(), pa.int64(), pa.bool_()])
def test_a_slice_of_an_array_converts_with_its_own_nulls(kind):
    array = pa.array([1, 0, None] * 7).cast(kind)
    np.testing.assert_array_equal(to_numpy(array[10:14]), [0, NAN, 1, 0])


def test_only_columns_that_repeat_are_compressed():
    noise = np.random.default_rng(0).random(100_000)
    batch = pa.record_batch({"row": np.arange(100_000), "mass": noise[:1000].repeat(100), "N_b_Rd": noise})
    assert writer_settings(batch)["compression"] == {"row": "lz4", "mass": "lz4", "N_b_Rd": "none"}
