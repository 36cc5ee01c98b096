import itertools
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import sweep
from sweep.compute.plan import Plan
from sweep.compute.selection import Selector, empty_groups
from sweep.engine.chunk import Chunk, Tally
from sweep.registry import RESULTS, Column
from sweep.status import Status
from sweep.study import Study, open_study
from sweep.study.selection import Selection

KINDS = {"length": "number", "label": "choice", "grade": "integer", "welded": "flag", "ratio": "number"}
SCORES = ("p", "q", "r", "s")


def brute_force(frame, select):
    """The selected rows, by sorting or by comparing every pair."""
    names = [name for name, _ in select.objectives]
    frame = frame.dropna(subset=names)
    scores = frame[names].astype(float) * [1 if sense == "min" else -1 for _, sense in select.objectives]
    scores = scores.set_axis(range(len(names)), axis=1).assign(row=frame["row"])
    keys = [frame[name] for name in select.by] or np.zeros(len(frame))
    groups = scores.sort_values(list(scores.columns)).groupby(keys, dropna=False, observed=True)
    if not select.pareto:
        return sorted(groups.head(select.top)["row"])
    rows = []
    for _, group in groups:
        points = group.to_numpy()
        while len(points):  # sorted, so nothing dominates the first
            rows.append(int(points[0, -1]))
            points = points[(points[:, :-1] < points[0, :-1]).any(axis=1)]
    return sorted(rows)


def selector(select):
    columns = {name: Column(name, "", "", kind=KINDS.get(name, "number")) for name in (*KINDS, *SCORES)}
    study = SimpleNamespace(select=select)
    return Selector(SimpleNamespace(study=study, columns={"row": RESULTS["row"]} | columns))


def random_space(random, shape):
    """Columns that each depend on some of the axes, with ties, nulls and infinities."""

    def some_axes(chance):
        return tuple(size if random.random() < chance else 1 for size in shape)

    def with_gaps(array):
        for odd in (np.nan, np.inf, -np.inf):
            array[random.random(array.shape) < random.choice([0, 0, 0.02])] = odd
        return array

    grade = random.integers(1, 5, some_axes(0.6)).astype(float)
    values = {
        "length": random.integers(0, 40, some_axes(0.3)) * 0.1,
        "label": random.integers(-1, 6, some_axes(0.4)).astype(np.int32),
        "grade": np.where(random.random(grade.shape) < random.choice([0, 0.1]), np.nan, grade),
        "welded": random.random(some_axes(0.3)) < 0.5,
        "ratio": with_gaps(random.integers(-2, 2, some_axes(0.5)) / 3),
    }
    for name in SCORES:
        values[name] = with_gaps(np.round(random.normal(size=some_axes(0.8)), random.choice([0, 1, 9])))
    terms, stride = [None] * len(shape), 1
    for axis in random.permutation(len(shape)):
        terms[axis] = np.indices(shape, sparse=True)[axis] * stride
        stride *= shape[axis]
    keep = random.random(some_axes(0.8)) < 0.7 if random.random() < 0.7 else None
    return Chunk(shape, values, tuple(terms), keep)


def cut(space, random):
    """The space as boxes, in any order."""

    def piece(array, box):
        return array[
            tuple(part if size > 1 else slice(None) for part, size in zip(box, array.shape, strict=True))
        ]

    edges = [sorted({0, size, *random.integers(0, size, random.integers(0, 2))}) for size in space.shape]
    boxes = list(itertools.product(*([slice(*ends) for ends in itertools.pairwise(each)] for each in edges)))
    for number in random.permutation(len(boxes)):
        box = boxes[number]
        yield Chunk(
            tuple(part.stop - part.start for part in box),
            {name: piece(array, box) for name, array in space.values.items()},
            tuple(piece(term, box) for term in space.row_terms),
            None if space.keep is None else piece(space.keep, box),
        )


def random_selection(random, pareto):
    names = SCORES[: random.integers(1, 5)] if pareto else SCORES[:1]
    objectives = tuple((name, random.choice(["min", "max"])) for name in names)
    by = tuple(random.choice(list(KINDS), random.integers(0, 3), replace=False))
    return Selection(objectives, by, 1 if pareto else int(random.choice([1, 1, 3, 50])), pareto)


def select_from(chunks, select):
    chosen = selector(select)
    for chunk in chunks:
        chosen.add(chunk)
    return chosen.result()


def line(**columns):
    size = len(next(iter(columns.values())))
    row = np.array(columns.pop("row", range(size)))
    values = {name: np.array(columns.get(name, [0]), float) for name in (*KINDS, *SCORES)}
    return Chunk((size,), values, (row,))


def rows_of(chunk):
    return chunk.flat()["row"].tolist()


@pytest.mark.slow
@pytest.mark.parametrize("pareto", [False, True])
@pytest.mark.parametrize("seed", range(60))
def test_selection_from_random_chunks_equals_brute_force(seed, pareto):
    random = np.random.default_rng([seed, pareto])
    space = random_space(random, [(40, 30, 25), (7, 5, 3, 4), (9000,), (3, 4000)][seed % 4])
    select = random_selection(random, pareto)
    everything = pd.DataFrame(space.flat())

    result = pd.DataFrame(select_from(cut(space, random), select).flat())

    assert sorted(result["row"]) == brute_force(everything, select)
    expected = everything.set_index("row").loc[result["row"]].reset_index()
    pd.testing.assert_frame_equal(result, expected, check_dtype=len(result) > 0)


@pytest.mark.slow
@pytest.mark.parametrize("pareto", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_parts_merge_to_the_same_table_after_a_trip_through_parquet(seed, pareto, tmp_path):
    random = np.random.default_rng([seed, pareto, 1])
    space, select = random_space(random, (20, 30, 10)), random_selection(random, pareto)
    parts = []
    for chunk in cut(space, random):
        pd.DataFrame(select_from([chunk], select).flat()).to_parquet(tmp_path / "part.parquet")
        stored = {name: each.to_numpy() for name, each in pd.read_parquet(tmp_path / "part.parquet").items()}
        row = stored.pop("row")
        parts.append(Chunk(row.shape, stored, (row,)))

    merged, whole = select_from(parts, select), select_from([space], select)

    pd.testing.assert_frame_equal(pd.DataFrame(merged.flat()), pd.DataFrame(whole.flat()))


@pytest.mark.parametrize("pareto", [False, True])
def test_thousands_of_groups_on_several_keys_equal_brute_force(pareto):
    random = np.random.default_rng(2)
    columns = {"length": 200, "label": 6, "ratio": 3, "p": 50, "q": 50}
    chunks = [
        line(
            row=range(start, 60_000, 3),
            **{name: random.integers(0, n, 20_000) for name, n in columns.items()},
        )
        for start in range(3)
    ]
    select = Selection(
        (("p", "min"), ("q", "max"))[: 1 + pareto], ("length", "label", "ratio"), pareto=pareto
    )
    everything = pd.concat([pd.DataFrame(chunk.flat()) for chunk in chunks], ignore_index=True)
    assert sorted(rows_of(select_from(chunks, select))) == brute_force(everything, select)


@pytest.mark.parametrize("objectives", [2, 3, 4])
def test_a_front_that_holds_every_row_loses_none(objectives):
    points = np.random.default_rng(1).dirichlet(np.ones(objectives), 5000)  # equal sums: none dominates
    select = Selection(tuple((name, "min") for name in SCORES[:objectives]), pareto=True)
    chunk = line(**dict(zip(SCORES, points.T, strict=False)))
    assert sorted(rows_of(select_from([chunk], select))) == list(range(5000))


@pytest.mark.parametrize("pareto", [False, True])
def test_ties_fall_to_the_lower_row_even_when_it_comes_last(pareto):
    select = Selection((("p", "min"), ("q", "max"))[: 1 + pareto], pareto=pareto)
    chunks = [line(p=[1, 1], row=[9, 7]), line(p=[1, 2], row=[4, 0])]
    assert rows_of(select_from(chunks, select)) == [4]


@pytest.mark.parametrize("sense", ["min", "max"])
def test_a_null_objective_is_not_selected_even_with_places_to_spare(sense):
    select = Selection((("p", sense),), ("length",), top=5)
    assert rows_of(select_from([line(p=[np.nan, 3, np.nan], length=[1, 1, 2])], select)) == [1]


def test_the_result_runs_by_group_and_then_from_best_to_worst():
    chunk = line(p=[5, 9, 1, 7, 8], length=[2, 2, 1, 1, 2])
    assert rows_of(select_from([chunk], Selection((("p", "max"),), ("length",), top=2))) == [3, 2, 1, 4]


def test_row_itself_can_be_the_objective():
    chunk = line(length=[1, 2, 1, 2])
    assert rows_of(select_from([chunk], Selection((("row", "max"),), ("length",)))) == [2, 3]


def test_nothing_added_gives_every_column_and_no_rows():
    result = select_from([], Selection((("p", "min"),))).flat()
    assert {name: len(array) for name, array in result.items()} == dict.fromkeys(("row", *KINDS, *SCORES), 0)


def grouped_study(*by):
    parameters = {"h": [100, 200], "b": [50, 100], "tw": 5, "tf": "h / b", "L": [1000, 2000, 1000, 3000]}
    parameters["alloy"] = ["6082-T6", "6060-T6"]
    return Study("i", parameters, derived={"metres": "L / 1000"}, select={"minimize": "mass", "by": list(by)})


def holding(**columns):
    size = len(next(iter(columns.values())))
    return Chunk((size,), {name: np.array(each) for name, each in columns.items()}, (np.arange(size),))


def test_empty_groups_are_named_once_with_choices_as_text():
    study = grouped_study("alloy", "L")
    strong, weak = (study.categories["alloy"].index(name) for name in ("6082-T6", "6060-T6"))
    selected = holding(alloy=[strong, strong, strong, weak], L=[1000.0, 2000.0, 3000.0, 2000.0])
    assert empty_groups(study, selected) == [{"alloy": "6060-T6", "L": 1000}, {"alloy": "6060-T6", "L": 3000}]


def test_empty_groups_follow_expressions_and_derived_values():
    assert empty_groups(grouped_study("tf"), holding(tf=[2.0])) == [{"tf": 1}, {"tf": 4}]
    assert empty_groups(grouped_study("metres"), holding(metres=[1.0, 3.0])) == [{"metres": 2}]


def test_a_result_among_the_keys_does_not_name_an_empty_group():
    selected = holding(class_N=[1, 4, 2], L=[1000.0, 1000.0, 2000.0])
    assert empty_groups(grouped_study("class_N", "L"), selected) == [{"L": 3000}]
    assert empty_groups(grouped_study("class_N"), selected) == []


def test_no_more_empty_groups_are_named_than_asked_for():
    assert empty_groups(grouped_study("L"), holding(L=[]), limit=2) == [{"L": 1000}, {"L": 2000}]


def random_study(random):
    """The arguments of a small study with impossible rows and ties, and a [select] for it."""

    def some(low, high, most):
        return np.unique(random.integers(low, high, random.integers(2, most + 1))).tolist()

    parameters = {
        "h": [12, *some(60, 240, 5)],  # the flanges of the shallowest may overlap
        "b": some(40, 160, 5),
        "tf": some(3, 12, 3),
        "tw": "0.75 * tf",
        "alloy": ["6082-T6", "6060-T6"],
        "L": some(300, 6000, 12),
    }
    arguments = {
        "section": str(random.choice(["i", "channel", "rhs"])),
        "parameters": {name: parameters[name] for name in random.permutation(list(parameters)).tolist()},
        "cases": {"die": ["007", "plain", "round"], "r": [0, 0, 4]},
        "columns": ["mass", "class_N", "N_b_Rd", "mode"],
        "where": ["N_b_Rd > 40 kN", "b <= h"][: random.integers(0, 3)],
        "derived": {"efficiency": "N_b_Rd / mass"},
    }
    ways = [
        {"minimize": "mass"},
        {"minimize": "h", "top": 4},
        {"maximize": "efficiency", "top": 3},
        {"pareto": {"mass": "min", "N_b_Rd": "max"}},
        {"pareto": {"mass": "min", "N_b_Rd": "max", "L": "max"}},
    ]
    by = random.choice(["L", "alloy", "die", "tw", "class_N", "mode"], random.integers(0, 3), replace=False)
    return arguments, ways[random.integers(len(ways))] | {"by": by.tolist()}


def possible_rows(plan):
    chunks = (chunk for part in range(plan.parts) for chunk in plan.chunks(part, Tally()))
    rows = pd.concat([pd.DataFrame(chunk.flat()) for chunk in chunks], ignore_index=True)
    return rows[rows["status"] == Status.OK.code]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15))
def test_selection_from_a_random_study_equals_brute_force_at_any_chunk_and_part_size(seed):
    arguments, select = random_study(np.random.default_rng(seed))
    study = Study(**arguments, select=select)
    expected = brute_force(possible_rows(Plan(Study(**arguments))), study.select)
    assert expected

    for part_rows, chunk_rows in ((None, None), (700, 700), (2000, 150)):
        plan = Plan(study, part_rows=part_rows, chunk_rows=chunk_rows)
        merged = Selector(plan)
        for part in reversed(range(plan.parts)):
            own = Selector(plan)
            for chunk in plan.chunks(part, Tally()):
                own.add(chunk)
            merged.add(own.result())
        assert sorted(rows_of(merged.result())) == expected


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15, 23))
def test_a_run_stores_the_rows_that_brute_force_selects(seed, tmp_path):
    arguments, select = random_study(np.random.default_rng(seed))
    study = Study(**arguments, select=select)
    everything = sweep.run(Study(**arguments), out=tmp_path / "all").to_pandas()

    stored = sweep.run(study, out=tmp_path / "selected").to_pandas()

    assert sorted(stored["row"]) == brute_force(everything[everything["status"] == "ok"], study.select)
    expected = everything.set_index("row").loc[stored["row"]].reset_index()
    pd.testing.assert_frame_equal(stored, expected, check_like=True, check_categorical=False, rtol=1e-12)


@pytest.mark.slow
def test_the_bundled_study_finds_the_lightest_column(tmp_path):
    study = open_study("lightest-column")
    results = sweep.run(study, out=tmp_path)
    winners = results.to_pandas().set_index(["alloy", "L"])
    assert len(winners) == 2 * 31 and not results.empty_groups

    sizes = {name: values for axis in study.axes for name, values in axis.take(0, axis.size).items()}
    h, b, tw, tf = (each.ravel() for each in np.meshgrid(*(sizes[name] for name in ("h", "b", "tw", "tf"))))
    every = sweep.evaluate(
        "i", h=h, b=b, tw=tw, tf=tf, r=5, alloy="6082-T6", L=3000, columns=["mass", "N_b_Rd"]
    )
    lightest = every["mass"][(b <= h) & (every["N_b_Rd"] >= 250e3)].min()
    assert winners.loc[("6082-T6", 3000), "mass"] == pytest.approx(lightest, rel=1e-12)
