"""The choices of method that hold for a whole study."""

from typing import NamedTuple


class Options(NamedTuple):
    widths: str = "clear"
    fibres: str = "face"
    class3: str = "interpolate"
    exponents: str = "full"
    radiating: bool | None = None  # None: found from the drawing
    strips: str = "auto"
    axes: str | None = None  # None: principal, with a warning where they are turned


OPTION_CHOICES = {
    "widths": ("clear", "midline"),
    "fibres": ("face", "midline"),
    "class3": ("interpolate", "elastic"),
    "exponents": ("full", "simple"),
    "strips": ("auto", "always", "never"),
    "axes": ("principal", "drawn"),
}
OPTION_MEANINGS = {
    "widths": "width of a flat part: between the toes of its fillets (the default), or between midlines",
    "fibres": "the extreme fibre: on the outer face of a wall (the default), or on its midline",
    "class3": "shape factor in class 3: between the elastic and the plastic one (the default), or elastic",
    "exponents": "exponents of the interaction formulas: from the shape factors (the default), or 1 and 0.8",
    "radiating": "whether torsional buckling takes the curve for radiating outstands; by default found "
    "from the section",
    "strips": "finite strips for local and distortional buckling: where they may matter (the default), in "
    "every row, or never, which leaves the rules for parts alone",
    "axes": "the axes of My_Ed, Mz_Ed and the shear forces: the principal ones (the default), or those of "
    "the drawing",
}
