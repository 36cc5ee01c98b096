"""The choices of method that hold for a whole study."""

from typing import NamedTuple


class Options(NamedTuple):
    widths: str = "clear"
    fibres: str = "face"
    class3: str = "interpolate"
    exponents: str = "full"
    radiating: bool | None = None  # None: found from the drawing


OPTION_CHOICES = {
    "widths": ("clear", "midline"),
    "fibres": ("face", "midline"),
    "class3": ("interpolate", "elastic"),
    "exponents": ("full", "simple"),
}
