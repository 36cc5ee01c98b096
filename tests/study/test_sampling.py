from itertools import pairwise

import numpy as np
import pytest
from scipy.stats import qmc

from sweep import InputError, Study

METHODS = ["sobol", "lhs", "random"]


def sample(method, count, seed=3):
    unit = {"from": 0, "to": 1}
    (axis,) = Study(
        "i", {"C2": unit, "C3": unit}, sample={"method": method, "count": count, "seed": seed}
    ).axes
    return axis


def points(axis, start=0, stop=10**6):
    return np.column_stack(list(axis.take(start, stop).values()))


@pytest.mark.parametrize("method", METHODS)
def test_the_draws_are_the_same_whatever_the_chunks_and_their_order(method):
    cuts = [0, 1, 2, 63, 64, 257, 999, 1000]
    axis = sample(method, 1000)
    pieces = [points(axis, *stretch) for stretch in reversed(list(pairwise(cuts)))]
    assert np.array_equal(np.vstack(pieces[::-1]), points(sample(method, 1000)))
    assert not np.array_equal(points(axis), points(sample(method, 1000, seed=4)))


def test_sobol_draws_are_scipys():
    assert np.array_equal(points(sample("Sobol", 2**17)), qmc.Sobol(2, rng=3).random(2**17))


def test_late_sobol_draws_are_scipys_too():
    late = qmc.Sobol(2, rng=3).fast_forward(3_000_000).random(100)
    assert np.array_equal(points(sample("sobol", 4_000_000), 3_000_000, 3_000_100), late)


def test_random_draws_are_numpys():
    assert np.array_equal(points(sample("random", 100)), np.random.default_rng(3).random((100, 2)))


@pytest.mark.parametrize("count", [1, 2, 7, 16, 17, 1000])
def test_a_latin_hypercube_has_one_draw_in_each_stratum(count):
    strata = np.sort(np.floor(points(sample("latin hypercube", count)) * count), axis=0)
    assert strata.T.tolist() == [list(range(count))] * 2


def test_a_latin_hypercube_fills_the_box_as_evenly_as_scipys():
    ours = [qmc.discrepancy(points(sample("lhs", 200, seed))) for seed in range(30)]
    theirs = [qmc.discrepancy(qmc.LatinHypercube(2, rng=seed).random(200)) for seed in range(30)]
    assert np.mean(ours) < 1.3 * np.mean(theirs)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_the_last_draws_of_a_huge_sample_are_reached_without_holding_the_others(method):
    last = points(sample(method, 2**32), 2**32 - 5, 2**32)
    assert len(np.unique(last)) == 10 and ((last >= 0) & (last < 1)).all()


def test_a_sample_is_scaled_to_its_spans_and_crossed_with_the_grid(study):
    spans = {"h": {"from": 100, "to": 300}, "b": [60, 80], "L": {"from": 100, "to": "10 m", "log": True}}
    drawn = study(spans, sample={"count": 64})
    unit = qmc.Sobol(2, rng=0).random(64)
    assert drawn.size == 128
    np.testing.assert_allclose(points(drawn.axes[0]).T, [100 + 200 * unit[:, 0], 100 * 100 ** unit[:, 1]])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"method": "sobel", "count": 8}, "did you mean 'sobol'"),
        ({}, "sample.count is missing"),
        ({"count": 8, "seed": -1}, "sample.seed"),
        ({"count": 2**32 + 1}, "too many draws"),
        ({"count": 8}, "nothing to draw"),
    ],
)
def test_a_mistake_in_a_sample_is_named(study, table, message):
    with pytest.raises(InputError, match=message):
        study(sample=table)
