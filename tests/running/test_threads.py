"""The Python interface from several threads of the user's."""

from concurrent.futures import ThreadPoolExecutor

import matplotlib
import pytest

import sweep
from sweep.report.charts.files import rendered
from tests.running.studies import CHART, run, study


@pytest.mark.slow
def test_four_threads_run_and_chart_as_one_does(tmp_path):
    def work(number):
        results = run(study(charts=[CHART]), tmp_path / str(number), report=number < 2)
        figure = sweep.chart(results, **CHART)
        figure.savefig(tmp_path / f"{number}.png")
        return rendered(figure, "png", dpi=50)

    settings = dict(matplotlib.rcParams)
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(work, range(4)))) == 1
    assert dict(matplotlib.rcParams) == settings
