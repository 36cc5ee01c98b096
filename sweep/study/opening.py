"""From what a user names as a study to the study."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sweep.errors import InputError
from sweep.reading.names import match, shown, suggestion
from sweep.study.bundled import bundled_studies
from sweep.study.study import Study


def open_study(study: Study | Mapping[str, Any] | str | os.PathLike[str]) -> Study:
    """A study, its tables, its file (with or without .toml), or the name of a bundled one. A file wins."""
    if isinstance(study, Study):
        return study
    if isinstance(study, Mapping):
        return Study.from_dict(study)
    if not isinstance(study, str | os.PathLike):
        raise InputError(f"expected a Study, a file or the name of a bundled study, not {shown(study)}")
    name = os.fspath(study)
    # os.path, because Path raises for a name that is too long. A folder may be an earlier run's output.
    for file in (name, f"{name}.toml"):
        if os.path.isfile(file):  # noqa: PTH113
            return Study.from_file(file)
    if Path(name).name != name:
        return Study.from_file(name)
    bundled = bundled_studies()
    if found := match(name.removesuffix(".toml"), bundled):
        return Study.from_file(bundled[found])
    nearby = [path.name for path in Path().glob("*.toml")]
    raise InputError(f"{name}: no such file or bundled study{suggestion(name, [*nearby, *bundled])}")
