"""A study: what to sweep, read from a file or from plain data, and checked before any work."""

from sweep.study.axes import Axis
from sweep.study.bundled import bundled_folder, bundled_studies
from sweep.study.opening import open_study
from sweep.study.selection import Selection
from sweep.study.study import Study

__all__ = ["Axis", "Selection", "Study", "bundled_folder", "bundled_studies", "open_study"]
