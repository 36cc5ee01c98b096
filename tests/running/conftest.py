import pytest

from tests.running.studies import run, study


@pytest.fixture(scope="session")
def whole(tmp_path_factory):
    """The table of a run that nothing disturbed."""
    return run(study(), tmp_path_factory.mktemp("whole"), part_rows=None).to_pandas()
