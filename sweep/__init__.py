"""Parametric studies of aluminium members to Eurocode 9.

`evaluate` computes members in memory; `run` sweeps a study to Parquet; `load` opens a stored run.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from sweep import digest as digest  # taken now, before an update can replace the files
from sweep.errors import InputError, InputWarning, RunError
from sweep.version import __version__

if TYPE_CHECKING:
    from sweep.compute.evaluation import evaluate
    from sweep.report.charts import chart
    from sweep.report.sheet import sheet
    from sweep.report.tables.load_table import table
    from sweep.running import run
    from sweep.sections.section import Section
    from sweep.store import Results, load
    from sweep.study import Study

# Imported on first use, so that the command starts at once.
_HOMES = {
    "Results": "sweep.store",
    "Section": "sweep.sections.section",
    "Study": "sweep.study",
    "chart": "sweep.report.charts",
    "evaluate": "sweep.compute.evaluation",
    "load": "sweep.store",
    "run": "sweep.running",
    "sheet": "sweep.report.sheet",
    "table": "sweep.report.tables.load_table",
}

__all__ = [
    "InputError",
    "InputWarning",
    "Results",
    "RunError",
    "Section",
    "Study",
    "__version__",
    "chart",
    "evaluate",
    "load",
    "run",
    "sheet",
    "table",
]


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'sweep' has no attribute {name!r}")
        return getattr(import_module(_HOMES[name]), name)
