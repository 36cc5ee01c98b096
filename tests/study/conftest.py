import warnings

import pytest

from sweep import InputWarning, Study


@pytest.fixture(autouse=True)
def no_unexpected_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error", InputWarning)
        yield


@pytest.fixture
def study():
    """Builds a study of an I-section; a parameter that is None is left out."""

    def build(parameters=(), section="i", **tables):
        given = {"h": 200, "b": 100, "tw": 6, "tf": 9, "alloy": "6082-T6", "L": 3000} | dict(parameters)
        return Study(section, {name: value for name, value in given.items() if value is not None}, **tables)

    return build
