from sweep.report.charts.kinds import study_requests
from sweep.report.charts.request import KINDS
from sweep.study import bundled_studies, open_study


def test_every_bundled_study_has_sound_charts_and_between_them_they_show_every_kind():
    kinds = [{request.kind for request in study_requests(open_study(name))} for name in bundled_studies()]
    assert all(kinds)
    assert set().union(*kinds) == set(KINDS)
