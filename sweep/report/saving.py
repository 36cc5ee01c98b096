"""One file that the user has named: a chart, a drawing or a sheet."""

from sweep.files import check_place, write_file

__all__ = ["check_place", "write_file"]
